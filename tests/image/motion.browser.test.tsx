import { waitFor } from '@testing-library/react'
import { ClothImage } from 'drapery'
import { expect, onTestFinished, test, vi } from 'vitest'
import { cdp, userEvent } from 'vitest/browser'
import { poster } from '../../stories/image/posters.js'
import { Boundary } from '../react/stage.js'
import { changed, HEIGHT, open, PATIENCE, quarters, screenshot, settled, WIDTH } from './page.js'

const src = quarters()
const style = { margin: '60px 100px' }
const AREA = 120 * 80

const leave = () => userEvent.hover(document.documentElement, { position: { x: 2, y: 2 }, force: true })

function point(image, type, pointerType, x, y) {
  const init = { pointerId: 1, pointerType, clientX: x, clientY: y, bubbles: true, cancelable: true }
  image.dispatchEvent(new PointerEvent(type, init))
}

test('with no props, a breeze shades its folds, and leaves it readable', async () => {
  const page = await open(<ClothImage src={quarters(120, 80, Array(4).fill('#999'))} alt="" style={style} />)
  await page.cloths(1)
  const [flat, middle] = [await screenshot(), new DOMRect(125, 65, 70, 60)]
  page.run(3)
  const blown = await screenshot()
  expect(changed(flat, blown, 4, middle)).toBeGreaterThan(0.2 * 70 * 60)
  expect(changed(flat, blown, 90, middle)).toBe(0)
})

test('it swings out of its box, and never off its canvas', async () => {
  const page = await open(<ClothImage src={src} alt="" style={style} fabric="silk" wind={[5, 2, 4]} />)
  await page.cloths(1)
  const flat = await screenshot()
  const [canvas] = page.canvases()
  for (let moment = 0; moment < 10; moment++) {
    page.run(0.2)
    const { width, height, data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    const onRim = (pixel) =>
      [0, width - 1].includes(pixel % width) || [0, height - 1].includes(Math.floor(pixel / width))
    expect(data.some((value, at) => value > 0 && onRim(at >> 2))).toBe(false)
  }
  expect(changed(flat, await screenshot(), 20, new DOMRect(221, 0, WIDTH - 221, HEIGHT))).toBeGreaterThan(50)
})

test('in still air it rests as the image, moves under the pointer, and comes to rest again', async () => {
  const [onSleep, onWake] = [vi.fn(), vi.fn()]
  const page = await open(<img src={src} alt="" style={style} />)
  await leave()
  const plain = await screenshot()
  page.show(<ClothImage src={src} alt="" style={style} wind={null} onSleep={onSleep} onWake={onWake} />)
  await page.cloths(1)
  page.run(3)
  expect(page.run(1), 'frames at rest').toBe(0)
  expect(changed(plain, await screenshot(), 0)).toBe(0)

  await userEvent.hover(page.images()[0], { position: { x: 60, y: 50 } })
  page.run(0.6)
  expect(changed(plain, await screenshot(), 8)).toBeGreaterThan(0.1 * AREA)
  expect(onWake).toHaveBeenCalledOnce()

  await leave()
  page.run(15)
  expect(page.run(1), 'frames at rest').toBe(0)
  expect(changed(plain, await screenshot(), 0)).toBe(0)
  expect(onSleep).toHaveBeenCalledTimes(2)
})

test.for([{ wind: [0, 0, 2] }, { pin: 'left' }])('%o wakes an image that rests', async (change) => {
  const page = await open(<ClothImage src={src} alt="" style={style} wind={null} />)
  page.run(3)
  expect(page.run(1), 'frames at rest').toBe(0)
  const plain = await screenshot()
  page.show(<ClothImage src={src} alt="" style={style} wind={null} {...change} />)
  page.run(0.5)
  expect(changed(plain, await screenshot(), 8)).toBeGreaterThan(0.1 * AREA)
})

test.for([
  ['mouse', true],
  ['touch', false],
] as const)('a %s pulls draggable cloth: %s', async ([pointerType, pulls]) => {
  const page = await open(<ClothImage src={src} alt="" style={style} wind={null} draggable />)
  await page.cloths(1)
  const [flat, image] = [await screenshot(), page.images()[0]]
  point(image, 'pointerdown', pointerType, 210, 130)
  point(document.body, 'pointermove', pointerType, 280, 80)
  page.run(1)
  expect(changed(flat, await screenshot(), 8, new DOMRect(240, 0, 80, HEIGHT)) > 50).toBe(pulls)
})

test('a finger on it scrolls the page', async () => {
  const page = await open(<ClothImage src={src} alt="" width={WIDTH} height={3 * HEIGHT} draggable />)
  await page.cloths(1)
  const onTouch = vi.fn()
  page.images()[0].addEventListener('pointerdown', ({ pointerType }) => onTouch(pointerType))
  await cdp().send('Emulation.setTouchEmulationEnabled', { enabled: true })
  onTestFinished(() => cdp().send('Emulation.setTouchEmulationEnabled', { enabled: false }))
  const { left, top } = frameElement.getBoundingClientRect()
  const touch = (type, ...heights) =>
    cdp().send('Input.dispatchTouchEvent', { type, touchPoints: heights.map((y) => ({ x: left + 100, y: top + y })) })
  await touch('touchStart', 200)
  for (let y = 180; y >= 60; y -= 20) await touch('touchMove', y)
  await touch('touchEnd')
  expect(onTouch).toHaveBeenCalledWith('touch')
  await waitFor(() => expect(scrollY).toBeGreaterThan(60), PATIENCE)
})

test('off screen and in a hidden tab it asks for no frames', async () => {
  const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext')
  const page = await open(<ClothImage src={src} alt="" style={{ marginTop: 2000 }} />)
  expect(page.run(1)).toBe(0)
  expect(getContext).not.toHaveBeenCalled()

  scrollTo(0, 2000)
  await page.cloths(1)
  expect(page.run(0.5)).toBe(10)

  const hidden = vi.spyOn(document, 'hidden', 'get').mockReturnValue(true)
  page.run(0.05)
  expect(page.run(1)).toBe(0)
  hidden.mockRestore()
  document.dispatchEvent(new Event('visibilitychange'))
  expect(page.run(0.5)).toBe(10)

  scrollTo(0, 0)
  await page.cloths(0)
  page.run(0.05)
  expect(page.run(1)).toBe(0)
})

test('thirty in view share one context, and each shows its own picture and moves', async () => {
  const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext')
  const posters = Array.from({ length: 30 }, (_, number) => poster(number, 400, 300))
  const page = await open(
    <div style={{ display: 'grid', gridTemplateColumns: 'repeat(6, 1fr)', gap: 8, width: 280, padding: 6 }}>
      {posters.map((each, number) => (
        <ClothImage key={each} src={each} alt={`Poster ${number}`} style={{ width: '100%', aspectRatio: '4 / 3' }} />
      ))}
    </div>,
  )
  const plain = await screenshot()
  await page.cloths(30)
  const flat = await screenshot()
  page.run(1)
  const blown = await screenshot()
  for (const image of page.images()) {
    const { x, y, width, height } = image.getBoundingClientRect()
    const inside = new DOMRect(x + 2, y + 2, width - 4, height - 4)
    expect(changed(plain, flat, 40, inside), image.alt).toBeLessThan(0.1 * width * height)
    expect(changed(flat, blown, 2, inside), image.alt).toBeGreaterThan(0.05 * width * height)
  }
  expect(getContext.mock.calls.filter(([kind]) => kind === 'webgl2')).toHaveLength(1)
})

test('images that overflow one sheet of the renderer are each drawn', async () => {
  const colours = ['#ff0000', '#00ff00', '#0000ff']
  const huge = { position: 'fixed', width: 1100, height: 1100 } as const
  const page = await open(
    colours.map((each) => <ClothImage key={each} src={quarters(2, 2, Array(4).fill(each))} alt="" style={huge} />),
  )
  await page.cloths(3)
  const middles = page.canvases().map((canvas) => canvas.getContext('2d').getImageData(550, 550, 1, 1).data.join())
  expect(middles).toEqual(['255,0,0,255', '0,255,0,255', '0,0,255,255'])
})

test.for([{ fabric: 'slik' }, { pin: 'tpo' }, { settle: -1 }])(
  '%o goes to its boundary, and others run on',
  async (bad) => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const onError = vi.fn()
    const page = await open(
      <>
        <Boundary onError={onError}>
          <ClothImage src={src} alt="" {...bad} />
        </Boundary>
        <ClothImage src={src} alt="" />
      </>,
    )
    await page.cloths(1)
    await settled()
    expect(onError.mock.calls[0][0]).toMatchObject({
      name: 'DraperyError',
      message: expect.stringContaining(Object.keys(bad)[0]),
    })
    expect(page.run(0.5)).toBe(10)
  },
)

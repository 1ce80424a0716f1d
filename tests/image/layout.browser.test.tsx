import { screen, waitFor } from '@testing-library/react'
import { ClothImage } from 'drapery'
import { createRef } from 'react'
import { expect, test, vi } from 'vitest'
import { changed, open, PATIENCE, quarters, screenshot, settled } from './page.js'

const src = quarters()
const square = { width: 150, height: 150, margin: 20 }

// Each is a page around an image, which is rendered once with <img> and once with <ClothImage>.
const pages = {
  'in a line of text': (Image) => (
    <p>
      Before <Image src={src} alt="" /> after
    </p>
  ),
  'width and height attributes': (Image) => <Image src={src} alt="" width={200} height={60} />,
  'srcSet and sizes': (Image) => <Image srcSet={`${quarters(240, 160)} 240w`} sizes="180px" alt="" />,
  'a class, in a flex row with gaps': (Image) => (
    <div style={{ display: 'flex', gap: 10 }}>
      <style>
        {'div > .wide { flex: 1; min-width: 0; height: 90px } img, canvas { display: block; max-width: 100% }'}
      </style>
      <Image className="wide" src={src} alt="" />
      <p>Beside</p>
    </div>
  ),
  'the full width of the window': (Image) => <Image src={src} alt="" style={{ width: '100%' }} />,
  'cover, off centre and round': (Image) => (
    <Image
      src={src}
      alt=""
      style={{ ...square, objectFit: 'cover', objectPosition: 'right -10px top', borderRadius: '50%' }}
    />
  ),
  'contain, with a border, padding and a background': (Image) => (
    <Image
      src={src}
      alt=""
      style={{ ...square, objectFit: 'contain', border: '5px solid', padding: 9, background: 'teal' }}
    />
  ),
  'transparent, faded and filtered': (Image) => (
    <Image
      src={quarters(120, 80, ['#f008', '#0000', '#00f4', '#000'])}
      alt=""
      style={{ opacity: 0.7, filter: 'sepia(1)' }}
    />
  ),
  'centred by a transform, under a caption': (Image) => (
    <div style={{ position: 'relative', height: 200, border: '4px solid' }}>
      <Image
        src={src}
        alt=""
        style={{ position: 'absolute', left: '50%', top: '50%', translate: '-50% -50%', rotate: '90deg' }}
      />
      <p style={{ position: 'absolute', left: 130, top: 70, background: 'lime' }}>Caption</p>
    </div>
  ),
  'in a table, in a scrolled box': (Image) => (
    <div style={{ margin: 30, width: 100, overflow: 'hidden' }} ref={(box) => box?.scrollTo(40, 0)}>
      <table>
        <tbody>
          <tr>
            <td>
              <Image src={src} alt="" width={180} height={120} />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  ),
}

function layoutOf(container) {
  const boxes = [container, ...container.querySelectorAll('img, p')].map((each) =>
    each.getBoundingClientRect().toJSON(),
  )
  const { scrollWidth, scrollHeight } = document.documentElement
  return { boxes, scrollWidth, scrollHeight }
}

test.for(Object.keys(pages))('flat cloth has the layout and the pixels of an <img>: %s', async (name) => {
  const page = await open(pages[name]('img'))
  const [layout, plain] = [layoutOf(page.container), await screenshot()]

  page.show(pages[name](ClothImage))
  await settled()
  expect(layoutOf(page.container)).toEqual(layout)
  await page.cloths(1)
  const cloth = await screenshot()
  // Edges may be smoothed in another way, and a wrong colour or place would change whole areas.
  const { width, height } = page.images()[0].getBoundingClientRect()
  expect(changed(plain, cloth)).toBeLessThan(0.05 * width * height)
  expect(changed(plain, cloth, 70)).toBeLessThan(20)

  page.canvases()[0].style.opacity = '0'
  expect(changed(cloth, await screenshot()), 'the cloth is what was seen').toBeGreaterThan(0.3 * width * height)
  page.run(0.5)
  expect(layoutOf(page.container)).toEqual(layout)
})

test('it follows a new place, size, fit and file', async () => {
  const [other, style] = [
    quarters(80, 120, ['red', 'lime', 'blue', 'black']),
    { ...square, objectFit: 'cover' } as const,
  ]
  const page = await open(<img src={other} alt="" style={{ ...style, objectPosition: 'top' }} />)
  const plain = await screenshot()
  for (const props of [
    { src },
    { src, style },
    { src: other, style },
    { src: other, style: { ...style, objectPosition: 'top' } },
  ]) {
    page.show(<ClothImage alt="" {...props} />)
    await settled()
    await page.cloths(1)
  }
  expect(changed(plain, await screenshot(), 70)).toBeLessThan(20)
})

test('it is one image to a screen reader, and its ref, events and attributes are those of the <img>', async () => {
  const [ref, onLoad] = [createRef<HTMLImageElement>(), vi.fn()]
  const page = await open(
    <ClothImage ref={ref} src={src} alt="Four colours" loading="lazy" id="a" onLoad={onLoad} fabric="silk" />,
  )
  await page.cloths(1)
  const image = screen.getByRole('img', { name: 'Four colours' })
  expect(ref.current).toBe(image)
  expect(image.getAttributeNames().sort()).toEqual(['alt', 'id', 'loading', 'src'])
  expect(page.canvases()[0].ariaHidden).toBe('true')
  expect(document.elementFromPoint(60, 40)).toBe(image)
  await waitFor(() => expect(onLoad).toHaveBeenCalledOnce(), PATIENCE)
})

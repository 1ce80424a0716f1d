import { waitFor } from '@testing-library/react'
import { ClothImage } from 'drapery'
import { renderToString } from 'react-dom/server'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { cdp } from 'vitest/browser'
import { changed, open, PATIENCE, quarters, screenshot, settled } from './page.js'

const src = quarters()

beforeEach(() => {
  vi.spyOn(console, 'error')
})

/** Compares the page with one that has an <img> with these props. */
async function expectPlain(page, props) {
  await settled()
  page.run(0.5)
  expect(page.run(0.5), 'frames').toBe(0)
  expect(page.canvases()).toEqual([])
  const shown = await screenshot()
  page.show(<img alt="Four colours" {...props} />)
  await settled()
  expect(changed(shown, await screenshot(), 0)).toBe(0)
  expect(console.error).not.toHaveBeenCalled()
}

test('the server renders the image, which hydrates in place', async () => {
  const element = <ClothImage src={src} alt="Four colours" width={120} fabric="silk" />
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(element)
  expect(container.innerHTML).toBe(
    `${renderToString(<img src={src} width={120} alt="Four colours" />)}<span hidden=""></span>`.replace('/>', '>'),
  )
  const [image, onRecoverableError] = [container.firstChild, vi.fn()]
  const page = await open(element, { container, hydrate: true, onRecoverableError })
  await page.cloths(1)
  expect(page.images()).toEqual([image])
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(console.error).not.toHaveBeenCalled()
})

test('until it has loaded it is an <img> that holds its place', async () => {
  const page = await open(<ClothImage alt="Four colours" width={120} height={80} style={{ display: 'block' }} />)
  const box = page.images()[0].getBoundingClientRect()
  expect(page.run(0.5)).toBe(0)
  page.show(<ClothImage src={src} alt="Four colours" width={120} height={80} style={{ display: 'block' }} />)
  expect(page.canvases()).toEqual([])
  await page.cloths(1)
  expect(page.images()[0].getBoundingClientRect().toJSON()).toEqual(box.toJSON())
})

test('a file that fails shows its alt text and calls onError, also after one that worked', async () => {
  const [broken, onError] = ['data:image/png;base64,AAAA', vi.fn()]
  const page = await open(<ClothImage src={src} alt="Four colours" onError={onError} />)
  await page.cloths(1)
  page.show(<ClothImage src={broken} alt="Four colours" onError={onError} />)
  await waitFor(() => expect(onError).toHaveBeenCalledOnce(), PATIENCE)
  await expectPlain(page, { src: broken })
})

test('without WebGL it is the image', async () => {
  const { getContext } = HTMLCanvasElement.prototype
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function (kind, options) {
    return kind === '2d' ? getContext.call(this, kind, options) : null
  })
  await expectPlain(await open(<ClothImage src={src} alt="Four colours" />), { src })
})

test('while the context is lost it is the image, and afterwards cloth again', async () => {
  const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext')
  const page = await open(<ClothImage src={src} alt="Four colours" />)
  const plain = await screenshot()
  await page.cloths(1)
  page.run(1)
  const context = getContext.mock.results.find(({ value }) => value instanceof WebGL2RenderingContext).value
  const switchboard = context.getExtension('WEBGL_lose_context')
  switchboard.loseContext()
  await page.cloths(0)
  expect(changed(plain, await screenshot(), 0)).toBe(0)
  switchboard.restoreContext()
  await page.cloths(1)
  expect(changed(plain, await screenshot())).toBe(0)
  expect(console.error).not.toHaveBeenCalled()
})

test('it heeds prefers-reduced-motion, and a change of it', async () => {
  const prefer = (value) =>
    cdp().send('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-reduced-motion', value }] })
  onTestFinished(() => prefer(''))
  await prefer('reduce')
  const page = await open(<ClothImage src={src} alt="Four colours" />)
  expect(page.run(0.5)).toBe(0)
  await prefer('no-preference')
  await page.cloths(1)
  page.run(1)
  await prefer('reduce')
  await expectPlain(page, { src })
})

test('an image of another origin is plain, unless CORS lets it be read', async () => {
  // The test server under its other name, which the browser answers by itself.
  const foreign = `http://${location.hostname === 'localhost' ? '127.0.0.1' : 'localhost'}:${location.port}/foreign.png`
  const serve = ({ requestId }) =>
    cdp().send('Fetch.fulfillRequest', {
      requestId,
      responseCode: 200,
      responseHeaders: [{ name: 'Access-Control-Allow-Origin', value: '*' }],
      body: src.split(',')[1],
    })
  cdp().on('Fetch.requestPaused', serve)
  await cdp().send('Fetch.enable', { patterns: [{ urlPattern: foreign }] })
  onTestFinished(() => cdp().send('Fetch.disable'))

  const page = await open(<ClothImage src={foreign} alt="Four colours" />)
  expect(page.images()[0].naturalWidth).toBe(120)
  await expectPlain(page, { src })
  page.show(<ClothImage src={foreign} alt="Four colours" crossOrigin="anonymous" />)
  await page.cloths(1)
})

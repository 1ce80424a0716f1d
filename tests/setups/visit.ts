import { chromium, type Page } from 'playwright'
import { expect, onTestFinished } from 'vitest'
import { launchOptions } from '../../scripts/browser.js'

const PATIENCE = { timeout: 90_000, interval: 200 }
/** What three, fiber and software WebGL say whatever the page. */
const NOT_OURS: RegExp = /THREE\.Clock|PCFSoftShadowMap|GPU stall due to ReadPixels|software WebGL/

export type Colour = (red: number, green: number, blue: number) => boolean

export interface Visit {
  page: Page
  /** Uncaught errors, and the console's errors and warnings. */
  complaints: string[]
  /** Waits until at least this share of an element has a colour. */
  sees(selector: string, colour: Colour, share: number): Promise<void>
  /** Waits until a hundredth of an element looks other than it does now. */
  seesMotion(selector: string): Promise<void>
}

/** Opens an address in a browser of its own, until the test ends. */
export async function visit(address: string, flags: string[] = []): Promise<Visit> {
  const browser = await chromium.launch(launchOptions(flags))
  onTestFinished(() => browser.close())
  const [decoder, page] = [await browser.newPage(), await browser.newPage({ viewport: { width: 800, height: 400 } })]
  page.setDefaultTimeout(PATIENCE.timeout)
  const complaints: string[] = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type()) && !NOT_OURS.test(message.text())) complaints.push(message.text())
  })
  await page.goto(address)

  const pixelsOf = async (selector: string): Promise<[number, number, number][]> => {
    const clip = (await page.locator(selector).boundingBox()) ?? undefined
    const bytes = await decoder.evaluate(decode, (await page.screenshot({ clip })).toString('base64'))
    return Array.from({ length: bytes.length / 4 }, (_, i) => [bytes[4 * i], bytes[4 * i + 1], bytes[4 * i + 2]])
  }
  const awaitShare = async (
    selector: string,
    share: number,
    counts: (rgb: [number, number, number], at: number) => boolean,
  ): Promise<void> => {
    const measure = async (): Promise<number> => {
      const pixels = await pixelsOf(selector)
      return pixels.filter(counts).length / pixels.length
    }
    try {
      await expect.poll(measure, PATIENCE).toBeGreaterThan(share)
    } catch (cause) {
      throw new Error(`${selector} does not look as it should. The page said: ${complaints.join('\n')}`, { cause })
    }
  }
  return {
    page,
    complaints,
    sees: (selector, colour, share) => awaitShare(selector, share, (rgb) => colour(...rgb)),
    async seesMotion(selector) {
      const before = await pixelsOf(selector)
      await awaitShare(selector, 0.01, (rgb, at) => rgb.some((value, k) => Math.abs(value - before[at][k]) > 8))
    },
  }
}

/** The RGBA bytes of a PNG. It runs in the browser. */
async function decode(base64: string): Promise<Uint8ClampedArray> {
  const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob())
  const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d') as OffscreenCanvasRenderingContext2D
  pen.drawImage(bitmap, 0, 0)
  return pen.getImageData(0, 0, bitmap.width, bitmap.height).data
}

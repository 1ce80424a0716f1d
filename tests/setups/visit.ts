import { chromium, type Page } from 'playwright'
import sharp from 'sharp'
import { expect, onTestFinished } from 'vitest'
import { launchOptions } from '../../scripts/browser.js'

export const PATIENCE = { timeout: 90_000, interval: 200 }
export const VIEWPORT = { width: 800, height: 400 }
/** What three, fiber and software WebGL say whatever the page. */
const NOT_OURS: RegExp = /THREE\.Clock|PCFSoftShadowMap|GPU stall due to ReadPixels|software WebGL/

export type Colour = (red: number, green: number, blue: number) => boolean

/** What the pages of Playwright and Puppeteer have in common. */
export interface AnyPage {
  on(event: 'pageerror', listener: (error: unknown) => void): unknown
  on(event: 'console', listener: (message: { type(): string; text(): string }) => void): unknown
  goto(address: string): Promise<unknown>
  title(): Promise<string>
  waitForSelector(selector: string): Promise<unknown>
}

export interface Visit<P extends AnyPage = AnyPage> {
  page: P
  /** Uncaught errors, and the console's errors and warnings. */
  complaints: string[]
  /** Waits until at least this share of an element has a colour. */
  sees(selector: string, colour: Colour, share: number): Promise<void>
  /** Waits until a hundredth of an element looks other than it does now. */
  seesMotion(selector: string): Promise<void>
}

/** Opens an address in a Chromium of its own, until the test ends. */
export async function visit(address: string, flags: string[] = []): Promise<Visit<Page>> {
  const browser = await chromium.launch(launchOptions(flags))
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: VIEWPORT })
  page.setDefaultTimeout(PATIENCE.timeout)
  return watch(page, address, async (selector) =>
    page.screenshot({ clip: (await page.locator(selector).boundingBox()) ?? undefined }),
  )
}

/** Opens an address in a page. `screenshot` returns a PNG of an element. */
export async function watch<P extends AnyPage>(
  page: P,
  address: string,
  screenshot: (selector: string) => Promise<Uint8Array>,
): Promise<Visit<P>> {
  const complaints: string[] = []
  page.on('pageerror', (error) => complaints.push((error as Error).message))
  page.on('console', (message) => {
    if (/^(error|warn)/.test(message.type()) && !NOT_OURS.test(message.text())) complaints.push(message.text())
  })
  await page.goto(address)

  const pixelsOf = async (selector: string): Promise<[number, number, number][]> => {
    const bytes = await sharp(await screenshot(selector))
      .removeAlpha()
      .raw()
      .toBuffer()
    return Array.from({ length: bytes.length / 3 }, (_, i) => [bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2]])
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

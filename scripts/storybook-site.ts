import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium, type Page } from 'playwright'
import { preview } from 'vite'
import { launchOptions, WEBGPU_FLAGS } from './browser.js'
import { ROOT } from './paths.js'

/** Software WebGL takes many seconds over a first frame. */
const TIMEOUT_MS = 180_000
/** Never the root, so that an absolute URL fails here as it would on a project's pages. */
const SUB_PATH = '/some/sub-path/'

/** A story or a docs page. One with the tag `page` has no Canvas of ours, and runs by the browser's clock. */
export interface Entry {
  id: string
  type: 'story' | 'docs'
  tags: string[]
}

/** A story with its controls. */
export interface PreparedStory {
  id: string
  title: string
  args: Record<string, unknown>
  argTypes: Record<string, { control?: { type: string; min: number; max: number }; options?: string[] }>
}

declare const __STORYBOOK_PREVIEW__: { ready(): Promise<void>; extract(): Promise<Record<string, PreparedStory>> }

function build(): string {
  const folder = mkdtempSync(join(tmpdir(), 'drapery-storybook-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  const storybook = join(ROOT, 'node_modules', 'storybook', 'dist', 'bin', 'dispatcher.js')
  execFileSync(process.execPath, [storybook, 'build', '--quiet', '--output-dir', folder], { cwd: ROOT })
  return folder
}

/** A static Storybook, and a browser that can reach nothing else. */
export interface Site {
  page: Page
  entries: Entry[]
  close(): Promise<void>
}

/** Serves a static Storybook from a sub-path. `complain` hears if the page asks for anything else, misses a file or logs an error. */
export async function serveSite(folder: string, complain: (message: string) => void): Promise<Site> {
  const { entries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'))
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    base: SUB_PATH,
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  })
  const baseURL = server.resolvedUrls?.local[0] as string
  const browser = await chromium.launch(launchOptions(WEBGPU_FLAGS))
  const page = await browser.newPage({ baseURL })
  page.setDefaultTimeout(TIMEOUT_MS)
  await page.context().route(
    ({ href }) => !href.startsWith(baseURL),
    (route) => {
      complain(`${route.request().url()} was asked for, and lies outside the site.`)
      return route.abort()
    },
  )
  page.on('response', (response) => response.status() >= 400 && complain(`${response.url()} is missing.`))
  page.on('pageerror', (error) => complain(String(error)))
  page.on('console', (message) => message.type() === 'error' && complain(message.text()))
  const close = async (): Promise<void> => {
    await browser.close()
    await server.close()
  }
  return { page, entries: Object.values(entries), close }
}

/** Hands `visit` the page of a site, any complaint about which fails the process. Without a `folder`, one is built. */
export async function visitSite(
  visit: (page: Page, entries: Entry[]) => Promise<void>,
  folder: string = build(),
): Promise<void> {
  const { page, entries, close } = await serveSite(folder, (message) => {
    console.error(message)
    process.exitCode = 1
  })
  await visit(page, entries).finally(close)
}

/** Loads the code of every story, and runs none. */
export async function prepareStories(page: Page): Promise<PreparedStory[]> {
  await page.goto('iframe.html')
  await page.waitForFunction('window.__STORYBOOK_PREVIEW__')
  return page.evaluate(async () => {
    await __STORYBOOK_PREVIEW__.ready()
    return Object.values(await __STORYBOOK_PREVIEW__.extract())
  })
}

/** Opens a story alone. Unless it is a `page`, it then waits to be driven. `args` and `globals` are as in its URL. */
export async function openStory(page: Page, { id, tags }: Entry, args = '', globals = ''): Promise<void> {
  await page.goto(`iframe.html?${new URLSearchParams({ id, args, globals: `driven:!true;${globals}` })}`)
  if (tags.includes('page')) await page.waitForSelector('#storybook-root *, .sb-show-errordisplay')
  else await page.waitForFunction(() => window.stageDriver || document.querySelector('.sb-show-errordisplay'))
  await page.evaluate(() => document.fonts.ready)
}

/** Runs the open story up to a time, and draws it. */
export async function showAt(page: Page, seconds: number): Promise<void> {
  await page.evaluate(async (time) => {
    const driver = window.stageDriver
    // React renders what the frames so far have asked for, such as the toolbar's overlays, before the last two.
    driver?.runTo(time - 2 / 60)
    await new Promise((resolve) => setTimeout(resolve, 30))
    driver?.runTo(time)
    driver?.draw()
  }, seconds)
}

/** Scrolls by a share of the window's height. */
export async function scrollBy(page: Page, screens: number): Promise<void> {
  await page.evaluate((share) => window.scrollBy(0, share * window.innerHeight), screens)
}

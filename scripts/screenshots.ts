// Photographs the real stories, early and late in their motion:
//   npm run screenshots -- [filter] [--at 0.5,4] [--size 960x600] [--args 'fabric:denim'] [--out folder]
// An --out that ends in .jpg or .png is a file, and gets the last picture taken.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chromium, type Page } from 'playwright'
import { preview } from 'vite'
import { launchOptions } from './browser.js'
import { ROOT } from './paths.js'

/** Software WebGL takes many seconds over a first frame. */
const TIMEOUT_MS = 180_000
/** Any lower, and the backdrop's gradient shows bands. */
const JPEG_QUALITY = 92

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    at: { type: 'string', default: '0.5,4' },
    size: { type: 'string', default: '960x600' },
    args: { type: 'string', default: '' },
    out: { type: 'string', default: join(tmpdir(), 'drapery-screenshots') },
  },
})

/** One with the tag `page` has no stage, and runs by the browser's clock. */
type Story = { id: string; tags: string[] }

/** Builds the Storybook into `folder`, and returns the stories that match the filter. */
function buildStories(folder: string, filter: string): Story[] {
  const storybook = join(ROOT, 'node_modules', 'storybook', 'dist', 'bin', 'dispatcher.js')
  execFileSync(process.execPath, [storybook, 'build', '--quiet', '--output-dir', folder], { cwd: ROOT })
  const { entries } = JSON.parse(readFileSync(join(folder, 'index.json'), 'utf8'))
  const ids = Object.keys(entries).filter((id) => entries[id].type === 'story')
  const chosen = ids.filter((id) => new RegExp(filter, 'i').test(id))
  if (chosen.length === 0) throw new Error(`No story matches "${filter}". There are: ${ids.join(', ')}.`)
  return chosen.map((id) => entries[id])
}

async function photograph(page: Page, { id, tags }: Story): Promise<void> {
  const staged = !tags.includes('page')
  await page.goto(`iframe.html?${new URLSearchParams({ id, args: options.args, globals: 'driven:!true' })}`)
  if (staged) await page.waitForFunction(() => window.stageDriver || document.querySelector('.sb-show-errordisplay'))
  else await page.waitForSelector('#storybook-root *, .sb-show-errordisplay')
  let shown = 0
  for (const seconds of options.at.split(',').map(Number)) {
    if (!staged) await page.waitForTimeout(1000 * (seconds - shown))
    shown = seconds
    await page.evaluate((time) => {
      window.stageDriver?.runTo(time)
      window.stageDriver?.draw()
    }, seconds)
    const path = /\.(jpg|png)$/.test(options.out) ? options.out : join(options.out, `${id}-${seconds}s.png`)
    await page.screenshot({ path, quality: path.endsWith('.jpg') ? JPEG_QUALITY : undefined })
    console.log(path)
  }
}

function complain(message: string): void {
  console.error(message)
  process.exitCode = 1
}

const site = mkdtempSync(join(tmpdir(), 'drapery-storybook-'))
process.on('exit', () => rmSync(site, { recursive: true, force: true }))
const stories = buildStories(site, positionals[0] ?? '')
const server = await preview({ configFile: false, build: { outDir: site }, preview: { host: '127.0.0.1', port: 0 } })
const browser = await chromium.launch(launchOptions())
try {
  const [width, height] = options.size.split('x').map(Number)
  const page = await browser.newPage({ baseURL: server.resolvedUrls?.local[0], viewport: { width, height } })
  page.setDefaultTimeout(TIMEOUT_MS)
  page.on('pageerror', (error) => complain(String(error)))
  page.on('console', (message) => message.type() === 'error' && complain(message.text()))
  for (const story of stories) await photograph(page, story)
} finally {
  await browser.close()
  await server.close()
}

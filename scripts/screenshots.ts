// Photographs the real stories, early and late in their motion:
//   npm run screenshots -- [filter] [--at 0.5,4] [--size 960x600] [--out folder]
//     [--args 'fabric:denim'] [--globals 'wireframe:!true'] [--scroll screens] [--press 'button'] [--site storybook-static]
// An --out that ends in .jpg or .png is a file, and gets the last picture taken. A --site saves building one.
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Page } from 'playwright'
import { type Entry, openStory, scrollBy, showAt, visitSite } from './storybook-site.js'

/** Any lower, and the backdrop's gradient shows bands. */
const JPEG_QUALITY = 92

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    at: { type: 'string', default: '0.5,4' },
    size: { type: 'string', default: '960x600' },
    args: { type: 'string', default: '' },
    globals: { type: 'string', default: '' },
    scroll: { type: 'string', default: '0' },
    press: { type: 'string' },
    site: { type: 'string' },
    out: { type: 'string', default: join(tmpdir(), 'drapery-screenshots') },
  },
})

function choose(entries: Entry[], filter: string): Entry[] {
  const stories = entries.filter(({ type }) => type === 'story')
  const chosen = stories.filter(({ id }) => new RegExp(filter, 'i').test(id))
  if (chosen.length > 0) return chosen
  throw new Error(`No story matches "${filter}". There are: ${stories.map(({ id }) => id).join(', ')}.`)
}

async function photograph(page: Page, story: Entry): Promise<void> {
  await openStory(page, story, options.args, options.globals)
  await scrollBy(page, Number(options.scroll))
  if (options.press) await page.getByRole('button', { name: options.press }).click()
  let shown = 0
  for (const seconds of options.at.split(',').map(Number)) {
    if (story.tags.includes('page')) await page.waitForTimeout(1000 * (seconds - shown))
    else await showAt(page, seconds)
    shown = seconds
    const path = /\.(jpg|png)$/.test(options.out) ? options.out : join(options.out, `${story.id}-${seconds}s.png`)
    await page.screenshot({ path, quality: path.endsWith('.jpg') ? JPEG_QUALITY : undefined })
    console.log(path)
  }
}

await visitSite(async (page, entries) => {
  const [width, height] = options.size.split('x').map(Number)
  await page.setViewportSize({ width, height })
  for (const story of choose(entries, positionals[0] ?? '')) await photograph(page, story)
}, options.site)

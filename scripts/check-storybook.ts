// Checks that the static Storybook works from a sub-path, with no network:
//   npx tsx scripts/check-storybook.ts [--all] [--site storybook-static]
// It loads the code of every story. With --all it also runs each, which takes minutes without a GPU.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Page } from 'playwright'
import { ROOT } from './paths.js'
import { type Entry, openStory, showAt, visitSite } from './storybook-site.js'

declare const __STORYBOOK_PREVIEW__: { extract(): Promise<unknown> }

async function checkFrontPage(page: Page, entries: Entry[]): Promise<void> {
  await page.goto('./?globals=driven:!true')
  const story = page.frameLocator('#storybook-preview-iframe')
  await story.getByRole('heading', { name: 'drapery' }).waitFor()
  await page.getByRole('switch', { name: 'Statistics' }).click()
  await story.getByRole('log', { name: 'Statistics' }).waitFor({ state: 'attached' })

  await story.locator('body').evaluate(async () => {
    await __STORYBOOK_PREVIEW__.extract()
    await Promise.all(Array.from(document.images, (image) => Object.assign(image, { loading: 'eager' }).decode()))
  })
  const links = await story.locator('a[target=_top]').evaluateAll((all) => all.map((a) => a.getAttribute('href')))
  const pages = entries.map(({ id, type }) => `./?path=/${type}/${id}`)
  const dead = links.filter((link) => !pages.includes(link as string))
  assert.deepEqual(dead, [], 'The introduction links to stories that do not exist.')

  await story.getByRole('link', { name: 'Read the props' }).click()
  await story.getByRole('row', { name: /^maxDistance Metres that each vertex/ }).waitFor()
}

const { values } = parseArgs({
  options: { all: { type: 'boolean' }, site: { type: 'string', default: join(ROOT, 'storybook-static') } },
})

await visitSite(async (page, entries) => {
  await page.setViewportSize({ width: 800, height: 300 })
  await checkFrontPage(page, entries)
  await page.setViewportSize({ width: 240, height: 180 })
  for (const story of values.all ? entries.filter(({ type }) => type === 'story') : []) {
    await openStory(page, story)
    await showAt(page, 0.1)
    console.log(story.id)
  }
}, values.site)
if (!process.exitCode) console.log('The Storybook works from a sub-path, with no network.')

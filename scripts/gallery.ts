// Makes the pictures of the README and of the introduction from the real stories:
//   npm run gallery -- [filter] [--site storybook-static]
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Page } from 'playwright'
import sharp, { type Sharp } from 'sharp'
import { type Sight, TOUR } from '../stories/introduction/tour.js'
import { ROOT } from './paths.js'
import { type Entry, openStory, scrollBy, showAt, visitSite } from './storybook-site.js'

/** Stills are taken larger than they are kept, which smooths their edges. */
const STILL = { taken: { width: 1040, height: 650 }, width: 640, quality: 88 }
/** The last `overlap` frames of the film fade into its first, so that it loops without a jump. */
const FILM = { taken: { width: 880, height: 400 }, framesPerSecond: 20, frames: 70, overlap: 8, quality: 86 }

async function save(image: Sharp, name: string): Promise<void> {
  const { size } = await image.toFile(join(ROOT, 'docs', 'images', `${name}.webp`))
  console.log(`${name}.webp: ${Math.round(size / 1000)} kB`)
}

async function photograph(page: Page, story: Entry, { name, at, scroll = 0, args }: Sight): Promise<void> {
  await page.setViewportSize(STILL.taken)
  await openStory(page, story, args)
  await scrollBy(page, scroll)
  await showAt(page, at)
  const picture = sharp(await page.screenshot()).resize(STILL.width)
  await save(picture.webp({ quality: STILL.quality, smartSubsample: true }), name)
}

async function fade(from: Buffer, to: Buffer, share: number): Promise<Buffer> {
  const input = await sharp(to).removeAlpha().ensureAlpha(share).toBuffer()
  return sharp(from).composite([{ input }]).toBuffer()
}

async function film(page: Page, story: Entry): Promise<void> {
  const { taken, framesPerSecond, frames, overlap, quality } = FILM
  await page.setViewportSize(taken)
  await openStory(page, story)
  // A film cannot be clicked or pulled, so it does not ask to be.
  await page.addStyleTag({ content: 'header :is(nav, p > span) { display: none !important }' })
  const shots: Buffer[] = []
  for (let i = 1; i <= frames + overlap; i++) {
    await showAt(page, i / framesPerSecond)
    shots.push(await page.screenshot())
  }
  const seam = await Promise.all(shots.slice(frames).map((shot, i) => fade(shot, shots[i], (i + 1) / (overlap + 1))))
  const loop = sharp([...shots.slice(overlap, frames), ...seam], { join: { animated: true } })
  const delay = Array(frames).fill(1000 / framesPerSecond)
  await save(loop.webp({ quality, delay, loop: 0, smartSubsample: true }), 'hero')
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { site: { type: 'string' } } })
const filter = new RegExp(positionals[0] ?? '')

await visitSite(async (page, entries) => {
  const find = (id: string): Entry => {
    const entry = entries.find((entry) => entry.id === id)
    if (entry) return entry
    throw new Error(`There is no story "${id}".`)
  }
  for (const sight of TOUR) if (filter.test(sight.name)) await photograph(page, find(sight.story), sight)
  if (filter.test('hero')) await film(page, find('introduction--page'))
}, values.site)

// Photographs each story with each of its controls at both ends, on one sheet a story:
//   npm run screenshots:controls -- [filter] [--at 4] [--out folder] [--site storybook-static]
// Under each picture stands what is easily missed: cloth that has left the view, and edges that cross their own cloth.
import { mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { ClothMesh } from 'drapery/three'
import type { Page } from 'playwright'
import sharp from 'sharp'
import { crossings } from '../bench/metrics.js'
import { SWITCHES } from '../stories/stage/toolbar/switches.js'
import { type Entry, openStory, type PreparedStory, prepareStories, showAt, visitSite } from './storybook-site.js'

/** Pixels, in the shape that the default layout leaves for a story. */
const [WIDTH, HEIGHT, LABEL] = [300, 300, 20]
const COLUMNS = 6

/** As in a story's URL: first none, and then each control at each end that it does not start at. */
function settingsOf({ args, argTypes }: PreparedStory): string[] {
  const settings = Object.entries(args).flatMap(([name, value]) => {
    const { control, options } = argTypes[name] ?? {}
    if (name in SWITCHES) return []
    if (typeof value === 'boolean') return [`${name}:!${!value}`]
    const ends = control?.type === 'range' ? [control.min, control.max] : options ? [options[0], options.at(-1)] : []
    return ends.filter((end) => end !== value).map((end) => `${name}:${end}`)
  })
  return ['', ...settings]
}

async function findFaults(page: Page): Promise<string[]> {
  const cloths = await page.evaluate(() => {
    const { scene, camera } = window.stageDriver as NonNullable<Window['stageDriver']>
    const point = camera.position.clone()
    return (scene.getObjectsByProperty('isMesh', true) as ClothMesh[]).flatMap(({ cloth, visible }) => {
      if (!cloth || !visible) return []
      const { positions, indices } = cloth.surface()
      let outside = 0
      for (let i = 0; i < positions.length; i += 3) {
        const { x, y } = point.fromArray(positions, i).project(camera)
        if (!(Math.abs(x) <= 1 && Math.abs(y) <= 1)) outside += 3 / positions.length
      }
      return { outside, positions: [...positions], indices: [...indices] }
    })
  })
  const outside = Math.round(100 * Math.max(0, ...cloths.map((cloth) => cloth.outside)))
  const crossed = cloths.reduce((sum, cloth) => sum + crossings(cloth), 0)
  return [...(outside ? [`${outside}% out of view`] : []), ...(crossed ? [`${crossed} crossings`] : [])]
}

async function photograph(page: Page, story: Entry, setting: string, seconds: number): Promise<Buffer> {
  await openStory(page, story, setting, 'draft:!true')
  await showAt(page, seconds)
  const label = [setting || 'as it starts', ...(await findFaults(page))].join(', ')
  console.log(`${story.id} ${label}`)
  const text = `<svg width="${WIDTH}" height="${LABEL}"><text x="4" y="14" font-size="12">${label}</text></svg>`
  const picture = sharp(await page.screenshot()).extend({ bottom: LABEL, background: 'white' })
  return picture.composite([{ input: Buffer.from(text), gravity: 'south' }]).toBuffer()
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    at: { type: 'string', default: '4' },
    site: { type: 'string' },
    out: { type: 'string', default: join(tmpdir(), 'drapery-screenshots') },
  },
})
const filter = new RegExp(positionals[0] ?? '', 'i')
mkdirSync(values.out, { recursive: true })

await visitSite(async (page, entries) => {
  await page.setViewportSize({ width: WIDTH, height: HEIGHT })
  const titles = new Set<string>()
  for (const story of await prepareStories(page)) {
    const entry = entries.find(({ id }) => id === story.id) as Entry
    // The stories of one title differ only in their controls.
    if (!filter.test(story.id) || entry.tags.includes('page') || titles.has(story.title)) continue
    titles.add(story.title)
    const pictures: Buffer[] = []
    for (const setting of settingsOf(story)) pictures.push(await photograph(page, entry, setting, Number(values.at)))
    const sheet = pictures.length > 1 ? sharp(pictures, { join: { across: COLUMNS } }) : sharp(pictures[0])
    await sheet.toFile(join(values.out, `${story.id}-controls.png`))
  }
}, values.site)

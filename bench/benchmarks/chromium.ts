import type { Page } from 'playwright'
import { inChromium } from '../chromium/open.js'
import { readModels } from '../models.js'
import { atMost, figure, report } from '../report.js'

const PILE_STEPS: number = 90
const ROUNDS: number = 3

interface PileRun {
  ms: number
  frames: number
  positions: number[]
}

/** The processor time of every task of the page's main thread, as the browser counts it. */
async function timePile(page: Page, inWorker: boolean): Promise<PileRun> {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busyMs = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN)
  }
  await page.evaluate((flag) => window.bench.startPile(flag), inWorker)
  const before = await busyMs()
  const handle = await page.evaluateHandle((steps) => window.bench.playPile(steps), PILE_STEPS)
  const ms = (await busyMs()) - before
  const { backend, ...result } = await handle.jsonValue()
  if (inWorker && backend !== 'worker') throw new Error('The worker fell back to the main thread.')
  return { ms, ...result }
}

const fastest = (runs: PileRun[]): PileRun => runs.reduce((best, run) => (run.ms < best.ms ? run : best))

await inChromium(async (page, version) => {
  const alone: PileRun[] = []
  const helped: PileRun[] = []
  for (let round = 0; round < ROUNDS; round++) {
    alone.push(await timePile(page, false))
    helped.push(await timePile(page, true))
  }
  const [main, remote] = [fastest(alone), fastest(helped)]
  report(
    `The worker, in Chromium ${version}`,
    `${PILE_STEPS} steps of pile 64 through \`drapery/three\`, updated in each of the page's frames, with no rendering. ` +
      `The time is that of all tasks of the main thread, messages and garbage collection included: the best of ${ROUNDS} runs in turns.`,
    [
      {
        'main thread, a step: alone': figure(main.ms / PILE_STEPS, ' ms'),
        'with the worker': figure(remote.ms / PILE_STEPS, ' ms'),
        'a frame, with the worker': figure(remote.ms / remote.frames, ' ms'),
        share: atMost(remote.ms / main.ms, '×', 0.1),
        'in the first run, with cold code': figure(helped[0].ms / alone[0].ms, '×'),
        'coordinates that differ': atMost(main.positions.filter((x, i) => x !== remote.positions[i]).length, '', 0),
      },
    ],
  )
  report('The race in Chromium', 'As in Node.', await page.evaluate(() => window.bench.race()))
  const models = readModels()
  if (models)
    report(
      'On a model, in Chromium',
      'As in Node.',
      await page.evaluate((own) => window.bench.raceOnModel(own), models),
    )
  report('Contact in Chromium', 'As in Node.', await page.evaluate((own) => window.bench.contact(own), models))
  report('An everyday frame in Chromium', 'As in Node.', await page.evaluate(() => window.bench.everyday()))
})

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { breaks } from '../../scripts/api/breaks.js'
import { apiReport } from '../../scripts/api/report.js'
import { ROOT } from '../../scripts/paths.js'
import { run } from '../install/project.js'

const REPORTS = join(import.meta.dirname, 'api')
const releases = readdirSync(REPORTS).filter((name) => name !== 'next.txt')

let report = ''
beforeAll(async () => {
  await run('npm run build', ROOT)
  report = apiReport(ROOT)
})

test.for(releases)('nothing in the released report %s has gone, or changed so that a program would break', (name) => {
  expect(breaks(readFileSync(join(REPORTS, name), 'utf8'), report, ROOT)).toEqual([])
})

test('the API is what next.txt says; `npm run renew:api` accepts a change', async () => {
  await expect(report).toMatchFileSnapshot(join(REPORTS, 'next.txt'))
})

test('each kind of break is found, and what a program would not notice passes', () => {
  const broken = [
    'gives value core.gone: () => void',
    'takes type core.Gone: string',
    'gives member core.World.gone: () => void',
    'takes member core.WorldOptions.gone?: number | undefined',
    'takes member core.WorldOptions.timeStep?: number | string | undefined',
    'takes member core.ClothOptions.mesh?: core.MeshData',
    'gives member core.World.advance: (seconds: number | string) => number',
    'gives member core.Cloth.settle: () => void',
    'gives member core.World.step: () => number',
    'stays member core.Cloth.positions: Float32Array',
    "takes type core.ErrorCode: 'gone'",
  ]
  const harmless = [
    "takes type core.FabricName: 'silk'",
    'takes member core.WorldOptions.substeps?: number',
    'gives member core.Cloth.pin: (vertices: number[]) => object',
  ]
  const nameIn = (line) => /\w+\.[\w.]+/.exec(line)[0]
  const found = breaks([...broken, ...harmless].join('\n'), report, ROOT)
  expect(new Set(found.map(nameIn))).toEqual(new Set(broken.map(nameIn)))
})

// `npm run chart` redraws the chart of docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chartOf } from './chart.js'
import { ROOT } from './paths.js'

const page: string = readFileSync(join(ROOT, 'docs', 'performance.md'), 'utf8')
writeFileSync(join(ROOT, 'docs', 'images', 'race.svg'), chartOf(page))

import { downloadSize, SIZE_LIMIT_KB, TYPICAL_IMPORT } from '../download-size.js'
import { atMost, figure, type Row, report } from '../report.js'

const AIM_KB = 40

const rows: Row[] = []
for (const statement of [
  TYPICAL_IMPORT,
  "import * as drapery from 'drapery/three'",
  "import { World } from 'drapery/core'",
]) {
  const { kB } = await downloadSize(statement)
  const size = statement === TYPICAL_IMPORT ? atMost(kB, ' kB', SIZE_LIMIT_KB, AIM_KB) : figure(kB, ' kB')
  rows.push({ import: `\`${statement}\``, size })
}

report(
  'Download size',
  'Bundled and minified by esbuild, then gzipped; with the WebAssembly, and without the peers.',
  rows,
)

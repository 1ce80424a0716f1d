import { expect, test } from 'vitest'
import { downloadSize, SIZE_LIMIT_KB, TYPICAL_IMPORT } from '../../bench/download-size.js'
import { ROOT } from '../../scripts/paths.js'
import { run } from './project.js'

test(`${TYPICAL_IMPORT} is at most ${SIZE_LIMIT_KB} kB, minified and gzipped`, async () => {
  await run('npm run build', ROOT)
  const { kB, code } = await downloadSize(TYPICAL_IMPORT)
  expect(code, 'the solver is in the bundle that was weighed').toContain('WebAssembly')
  expect(code, 'an overlay that is not imported').not.toContain('maxStrain')
  expect((await downloadSize("import { DebugCloth } from 'drapery'")).code).toContain('maxStrain')
  const hair = (await downloadSize("import { Hair } from 'drapery'")).code
  for (const word of ['placeHair', 'strandPoints', 'guideCount']) {
    expect(code, 'hair that is not imported').not.toContain(word)
    expect(hair).toContain(word)
  }
  expect(kB).toBeLessThanOrEqual(SIZE_LIMIT_KB)
})

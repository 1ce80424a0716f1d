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
  expect(code, 'the image, which is not imported').not.toContain('prefers-reduced-motion')
  const hair = (await downloadSize("import { Hair } from 'drapery'")).code
  for (const word of ['placeHair', 'strandPoints', 'guideCount']) {
    expect(code, 'hair that is not imported').not.toContain(word)
    expect(hair).toContain(word)
  }
  const network = (await downloadSize("import { SpringNetwork } from 'drapery'")).code
  const classic = (await downloadSize("import { Network } from 'drapery/classic'")).code
  for (const word of ['linkRadius', 'topologyVersion', 'linkEnds']) {
    expect(code, 'a spring network that is not imported').not.toContain(word)
    expect(network).toContain(word)
  }
  for (const word of ['leapfrog', 'stableTimeStep']) {
    expect(code + network, 'the classic solver, which only its own entry brings').not.toContain(word)
    expect(classic).toContain(word)
  }
  const gpu = (await downloadSize("import { gpu } from 'drapery/gpu'")).code
  for (const word of ['three/webgpu', 'three/tsl', 'threadRuns']) {
    expect(code, 'the GPU back end, which only its own entry brings').not.toContain(word)
    expect(gpu).toContain(word)
  }
  const worker = (await downloadSize("import { worker } from 'drapery/worker'")).code
  expect(code, 'a back end that is not imported').not.toContain('postMessage')
  expect(worker).toContain('postMessage')
  expect(kB).toBeLessThanOrEqual(SIZE_LIMIT_KB)
})

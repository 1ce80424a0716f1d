import { CORE_LAYERS, PACKAGES } from '../structure.config.js'
import { ROOT } from './paths.js'
import { structureFaults } from './structure.js'

const faults: string = structureFaults(ROOT, { packages: PACKAGES, layers: CORE_LAYERS })
console.log(faults || 'No import goes in a cycle, or against the layers.')
process.exitCode = faults ? 1 : 0

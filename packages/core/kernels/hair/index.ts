// What TypeScript may call of the hair's module, which works in the memory of the cloth's.

export { heapBase } from '../lib/arrays'
export { buildHair, carryHair, resetHair } from './build'
export { meetShape, nearShape } from './contacts'
export { drawHair, publishHair } from './draw'
export { meetMesh, nearMesh } from './meshes'
export { beginHair, moveHair, scaleMotion, trimHair } from './motion'
export { tuneHair } from './style'
export { meetWisps } from './volume'
export { adaptWisps, gatherWisps } from './wisps'

// What the other packages import as `#core`: the public interface, and a few helpers that users never see.

export { reportFallback } from './backend.js'
export { Clock } from './clock.js'
export { ClothHandle, type ClothHost } from './cloth/cloth-handle.js'
export type { ClothState } from './cloth/cloth-state.js'
export { listStencils, listTethers, listThreads, type ParticleLists } from './cloth/listing.js'
export { aimStep } from './cloth/motion.js'
export { keepPace, tune } from './cloth/tuning.js'
export type { ColliderState } from './collision/collider-state.js'
export { groupsMeet } from './collision/groups.js'
export { type BackendStarter, Engine } from './engine.js'
export * from './generated/records.js'
export { DEFAULT_HAIR, HAIR_RANGES } from './hair/options.js'
export * from './index.js'
export {
  checkBoolean,
  checkInteger,
  checkKeys,
  checkNumber,
  checkPose,
  checkPoseParts,
  checkVector,
  invalid,
  isList,
  readVector,
} from './input/checks.js'
export { type CheckedShape, readColliderMesh, readColliderSettings } from './input/collider-options.js'
export {
  MAX_COLLIDER_TRIANGLES,
  MAX_COORDINATE,
  MAX_PARTICLES,
  MAX_SETTLE,
  MAX_SIZE,
  MIN_SIZE,
} from './input/limits.js'
export { type CheckedMesh, checkCount, checkVertex, readVertices } from './input/mesh.js'
export { unknownName } from './input/names.js'
export { sameValues, type WorldSettings } from './input/world-options.js'
export { Frame } from './math/frame.js'
export { seededRandom } from './math/random.js'
export { Smoother } from './mesh/smoother.js'
export type { Scene } from './scene.js'
export { type Influences, Rig } from './skin/rig.js'
export { JUMP_SPEED } from './springs/pin-group.js'
export { inPairs, substepsAtRest } from './springs/substeps.js'
export { worldOf } from './world-of.js'

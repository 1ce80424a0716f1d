// What the other packages import as `#core`: the public interface, and a few helpers that users never see.

export { reportFallback } from './backend.js'
export { groupsMeet } from './body/groups.js'
export { roundUpToEven, substepsAtRest } from './body/substeps.js'
export type { ClothState } from './cloth/cloth-state.js'
export { listStencils, listTethers, listThreads, type ParticleLists } from './cloth/listing.js'
export type { ColliderState } from './colliders/collider-state.js'
export { type CheckedShape, COLLIDER_OPTIONS, readColliderMesh, readColliderSettings } from './colliders/options.js'
export { type BackendStarter, type Engine, MainEngine } from './engine.js'
export { CLOTH_OPTIONS } from './features/cloth-features.js'
export { HAIR_OPTIONS, HAIR_RANGES } from './features/hair/options.js'
export { type Influences, Rig } from './features/skin/rig.js'
export * from './generated/records.js'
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
export { findGpuLack, type Option, sameValues } from './input/options.js'
export { WORLD_OPTIONS, type WorldSettings } from './input/world-options.js'
export { Clock } from './math/clock.js'
export { Frame } from './math/frame.js'
export { isJump } from './math/jump.js'
export { seededRandom } from './math/random.js'
export { Smoother } from './mesh/smoother.js'
export type { Scene } from './scene/scene.js'
export { stopColliders } from './step/motion.js'
export { runStages, type Stages, startStats } from './step/stages.js'

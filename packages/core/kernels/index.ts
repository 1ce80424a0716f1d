// What TypeScript may call. Records and arrays are passed by address.
import './records/constants'

export { sampleAir } from './cloth/air'
export { drawNormals, drawPositions } from './cloth/draw'
export { integrate } from './cloth/integrate'
export { beginStep, changeSubstep, creeps, driveBody, staysNear, transformPoints } from './cloth/motion'
export { edgeEdgeImpact, vertexTriangleImpact } from './impacts/impact'
export { buildBeams, buildHinges } from './layout/bend'
export { buildDiagonals } from './layout/shear'
export { buildGrabTethers, buildTethers, extendTethers, fitGrab, weigh } from './layout/tethers'
export { buildThreads } from './layout/threads'
export { heapBase } from './lib/arrays'
export { measureAreas, typicalSpan } from './mesh/areas'
export { localize } from './mesh/localize'
export { findQuads } from './mesh/quads'
export { buildSurface, takeRest } from './mesh/topology'
export { weld } from './mesh/weld'
export { buildCollisionMesh } from './pairs/build'
export { solveContacts } from './pairs/contacts'
export { buildContours } from './pairs/contours'
export { fitDiscs } from './pairs/discs'
export { expireContacts, findStrays, forgetContacts } from './pairs/expiry'
export { isFlat } from './pairs/flatness'
export { findInside, liftOff } from './pairs/inside'
export {
  acceptEnds,
  dropViews,
  measureDrift,
  meshesNear,
  restartPaths,
  sweepCloth,
  sweepObstacle,
  timeObstacle,
} from './pairs/sweep'
export { tallyContacts } from './pairs/tally'
export { applyNudges } from './pairs/tangles'
export { collideMeshes } from './pairs/traverse'
export { moveZones } from './pairs/zones'
export { applyPlan } from './refine/apply-plan'
export { seekObstacle, seekShape } from './refine/contact'
export { seekCurvature } from './refine/curvature'
export { buildRefinement, chooseBases } from './refine/levels'
export { planSurface, planUniform } from './refine/plan'
export { buildSubdivision, drawSubdivision, restSubdivision } from './refine/subdivision'
export { buildEmbedding } from './remesh/bind'
export { drawEmbedding, fitEmbedding } from './remesh/embedding'
export { remesh } from './remesh/remesh'
export { buildPoint, collideBall } from './shapes/ball'
export { approaches, collideShape } from './shapes/collide'
export { solveSkin } from './skin/limits'
export { poseRig } from './skin/rig'
export { aimSkin, fitSkin, gatherTargets, landSkin, measureLeap, showSkin } from './skin/targets'
export { fitTree, keepFitted, refitTree } from './spheres/refit'
export { solveBends } from './springs/bends'
export { solveDiagonals } from './springs/diagonals'
export { tuneStencils } from './springs/stencils'
export { movePins, restrainGrab, solveGrab, solveTethers } from './springs/tethers'
export { solveThreads, tuneThreads } from './springs/threads'

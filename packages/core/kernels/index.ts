// What TypeScript may call. Records and arrays are passed by address.
export { sampleAir } from './cloth/air'
export { drawNormals, drawPositions } from './cloth/draw'
export { integrate } from './cloth/integrate'
export { beginStep, changeSubstep, creeps, driveBody, staysNear, transformPoints } from './cloth/motion'
export { poseRig } from './cloth/rig'
export { edgeEdgeImpact, vertexTriangleImpact } from './impacts/impact'
export { buildBeams, buildHinges } from './layout/bend'
export { buildDiagonals } from './layout/shear'
export { buildReins, buildTethers, extendTethers, fitHand, weigh } from './layout/tethers'
export { buildThreads } from './layout/threads'
export { heapBase } from './lib/arrays'
export { measureAreas } from './mesh/areas'
export { localize } from './mesh/localize'
export { findQuads } from './mesh/quads'
export { buildSurface, takeRest } from './mesh/topology'
export { weld } from './mesh/weld'
export { buildShell } from './pairs/build'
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
  restartShell,
  shellsNear,
  sweepCloth,
  sweepObstacle,
  timeObstacle,
} from './pairs/sweep'
export { tallyContacts } from './pairs/tally'
export { applyNudges } from './pairs/tangles'
export { meetShells } from './pairs/traverse'
export { moveZones } from './pairs/zones'
export { seekObstacle, seekShape } from './refine/contact'
export { seekCurvature } from './refine/curvature'
export { buildDetail, drawDetail } from './refine/detail'
export { buildRefinement, chooseBases } from './refine/levels'
export { planSurface, planUniform } from './refine/plan'
export { regroup } from './refine/regroup'
export { buildPoint, meetBall } from './shapes/ball'
export { approaches, collideShape } from './shapes/collide'
export { fitTree, keepFitted, refitTree } from './spheres/refit'
export { solveStencils, tuneStencils } from './springs/stencils'
export { movePins, pullByHand, restrainHand, solveTethers } from './springs/tethers'
export { solveThreads, tuneThreads } from './springs/threads'

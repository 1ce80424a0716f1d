export { DraperyError, type ErrorCode, type Pose, type Quaternion, type Shape, type Vec3 } from '#core'
export { integrators, linkKinds } from './names.js'
export { Network } from './network.js'
export type * from './types.js'

// Public types come from `#core-public`, since the declarations of the core's internals need the DOM's.
export {
  DraperyError,
  type ErrorCode,
  type Pose,
  type PoseLike,
  type Quaternion,
  type Shape,
  type ShapeLike,
  type Vec3,
  type Vec3Like,
} from '#core-public'
export { integrators, linkKinds } from './names.js'
export { Network } from './network.js'
export type * from './types.js'

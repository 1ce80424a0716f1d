export { DraperyError, type ErrorCode } from './errors.js'
export { fabrics } from './springs/fabrics.js'
export type * from './types.js'
export { World } from './world.js'

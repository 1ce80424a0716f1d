// What the other packages import as `#core`: the public interface, and a few helpers that users never see.
export { Engine } from './engine.js'
export * from './index.js'
export { unknownName } from './input/names.js'
export { type Influences, Rig } from './skin/rig.js'
export { worldOf } from './world.js'

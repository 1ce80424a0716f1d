// What the React layer imports as `#three`: the public interface, and what users never see.

export { gripCloth } from './cloth/grip.js'
export type { SceneObject } from './driver.js'
export { HAIR_DEFAULTS } from './hair/settings.js'
export * from './index.js'
export { gripNetwork } from './network/grip.js'
export { NETWORK_DEFAULTS } from './network/network-mesh.js'
export { type Grip, PointerDrag, PULL } from './pointer-drag.js'

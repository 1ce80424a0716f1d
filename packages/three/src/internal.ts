// What the React layer imports as `#three`: the public interface, and what users never see.
export * from './index.js'
export { HAIR_DEFAULTS } from './hair/settings.js'
export { ENGINE, LISTEN, Stage } from './stage.js'

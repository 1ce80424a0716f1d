// Who may import whom. `npm run check:structure` holds the source to it.

/** The packages that each package may import. */
export const PACKAGES: Record<string, string[]> = {
  core: [],
  classic: ['core'],
  gpu: ['core'],
  three: ['core', 'classic'],
  react: ['core', 'classic', 'three'],
}

/**
 * The layers of packages/core/src, lowest first. Each holds folders and files, and every one of those must be listed.
 * A file may import from its own layer and from those before it. Tests may import from any.
 */
export const CORE_LAYERS: string[][] = [
  ['backend.ts', 'errors.ts', 'tolerances.ts', 'types.ts'],
  ['generated', 'wasm'],
  ['input', 'math'],
  ['impacts', 'mesh'],
  ['body'],
  ['colliders', 'pins', 'springs'],
  ['scene'],
  ['cloth'],
  ['collision'],
  ['features'],
  ['step'],
  ['engine.ts', 'handles'],
  ['base-world.ts', 'world.ts'],
  ['worker'],
  ['index.ts', 'internal.ts'],
]

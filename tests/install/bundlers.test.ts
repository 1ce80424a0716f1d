import { join } from 'node:path'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import { beforeAll, expect, test } from 'vitest'
import { ROOT } from '../../scripts/paths.js'
import { run } from './project.js'

/** Names that only three's node system, and only hair's node shaders, contain. */
const [TSL, HAIR_NODES] = ['isTextureNode', 'setupLightingModel']
const EVERYTHING = "export * from 'drapery'; export * as three from 'drapery/three'"

beforeAll(() => run('npm run build', ROOT))

/** What a page loads at once, and what it loads on demand. */
async function bundleWithVite(source, alias = []) {
  // A module at the top of the checkout, where `drapery` is the built package itself.
  const input = join(ROOT, 'main.js')
  const main = {
    name: 'main',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? source : null),
  }
  const external = [/^react/, '@react-three/fiber']
  const { output } = await vite({
    configFile: false,
    root: ROOT,
    plugins: [main],
    logLevel: 'error',
    resolve: { alias },
    build: { write: false, minify: false, rolldownOptions: { input, external, preserveEntrySignatures: 'strict' } },
  })
  const eager = new Set(output.filter((chunk) => chunk.isEntry))
  for (const { imports } of eager) for (const chunk of output) if (imports.includes(chunk.fileName)) eager.add(chunk)
  const codeOf = (chunks) => chunks.map(({ code }) => code).join('\n')
  return { eager: codeOf([...eager]), lazy: codeOf(output.filter((chunk) => !eager.has(chunk))) }
}

test.each([
  ['exactly', { find: /^three$/, replacement: 'three/webgpu' }],
  ['with its subpaths', { find: 'three', replacement: 'three/webgpu' }],
])('Vite builds every export with three aliased to three/webgpu %s', async (_, alias) => {
  const { eager } = await bundleWithVite(EVERYTHING, [alias])
  expect(eager).toContain('prefers-reduced-motion')
  expect(eager).not.toMatch(/class WebGLRenderer|WebGLRenderer = class/)
})

test('esbuild builds every export with three aliased to three/webgpu', async () => {
  const { warnings } = await esbuild({
    stdin: { contents: EVERYTHING, resolveDir: ROOT },
    alias: { three: 'three/webgpu' },
    external: ['react', '@react-three/fiber'],
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    write: false,
  })
  expect(warnings).toEqual([])
})

test("hair loads three's node system only on demand", async () => {
  const { eager, lazy } = await bundleWithVite("export { Hair } from 'drapery'")
  expect(eager).toContain('placeHair')
  for (const name of [TSL, HAIR_NODES]) {
    expect(eager).not.toContain(name)
    expect(lazy).toContain(name)
  }
})

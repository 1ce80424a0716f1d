import { Cloth, ClothImage, Collider, DebugCloth, DebugSpheres, Garment, Pin } from 'drapery'
import { expect, onTestFinished, test } from 'vitest'
import { cdp } from 'vitest/browser'
import { figure } from '../../packages/three/testing/figure.js'
import { open, quarters } from '../image/page.js'
import { coverage, mount, sheet } from './stage.js'

const MOUNTS = 200
/** Pools and caches fill within this many. */
const WARM_UP = 20
/** The other counts are exact. The heap also holds compiled code, which grows by 12 kB a mount for the first 300. */
const HEAP_BYTES_A_MOUNT = 25_000

function replace(owner, name, wrap) {
  const original = owner[name]
  owner[name] = wrap(original)
  onTestFinished(() => {
    owner[name] = original
  })
}

/** Counts from now on. It uses no spies, which would themselves keep all that they saw. */
function meter() {
  const live = { Buffer: 0, Texture: 0, VertexArray: 0, Program: 0 }
  for (const kind in live) {
    for (const [verb, change] of [
      ['create', 1],
      ['delete', -1],
    ]) {
      replace(
        WebGL2RenderingContext.prototype,
        verb + kind,
        (original) =>
          function (...args) {
            live[kind] += change
            return original.apply(this, args)
          },
      )
    }
  }
  // Whatever kept a cloth alive would keep the arrays that it has uploaded.
  const uploaded = []
  replace(
    WebGL2RenderingContext.prototype,
    'bufferData',
    (original) =>
      function (target, array, ...rest) {
        uploaded.push(new WeakRef(array))
        original.call(this, target, array, ...rest)
      },
  )
  const memories = []
  replace(
    WebAssembly,
    'Instance',
    (Instance) =>
      class extends Instance {
        constructor(...args) {
          super(...args)
          if (this.exports.memory) memories.push(this.exports.memory)
        }
      },
  )
  return async () => {
    await cdp().send('HeapProfiler.collectGarbage')
    const { usedSize, backingStorageSize } = await cdp().send('Runtime.getHeapUsage')
    const arrays = new Set(uploaded.map((each) => each.deref()).filter(Boolean)).size
    const solver = memories.map(({ buffer }) => buffer.byteLength)
    return { exact: { ...live, solver, arrays }, heap: usedSize + backingStorageSize }
  }
}

/** Each `cycle` mounts and unmounts `together` copies. */
async function expectFlat(read, together, cycle) {
  for (let i = 0; i < WARM_UP; i += together) await cycle()
  const before = await read()
  for (let i = 0; i < MOUNTS; i += together) await cycle()
  const after = await read()
  expect(before.exact.Buffer).toBeGreaterThan(0)
  expect(before.exact.solver).not.toEqual([])
  expect(after.exact).toEqual(before.exact)
  expect((after.heap - before.heap) / MOUNTS).toBeLessThan(HEAP_BYTES_A_MOUNT)
}

const Everything = ({ character: { model, skirt, body } }) => (
  <>
    <Cloth pin="top" selfCollision smooth={1}>
      {sheet}
      <Pin vertices={[80]} />
      <DebugSpheres />
      <DebugCloth />
    </Cloth>
    <primitive object={model} />
    <Garment mesh={skirt} />
    <Collider of={body} />
    <Collider shape="floor" position-y={-1} />
  </>
)

// In both tests one copy stays mounted. It keeps the world in which a leak would pile up, and the compiled shaders.

test(`mounting cloth, colliders, a garment and overlays ${MOUNTS} times leaves memory and GPU buffers flat`, async () => {
  const read = meter()
  const [resident, character] = [<Everything key="resident" character={figure()} />, figure()]
  const stage = await mount([resident])
  await expectFlat(read, 1, async () => {
    await stage.show([resident, <Everything key="guest" character={character} />])
    stage.run(1 / 60)
    const { gl, scene, camera } = stage.state()
    // Buffers are made as for any frame, but software WebGL has next to nothing to fill.
    gl.setViewport(0, 0, 1, 1)
    gl.render(scene, camera)
    await stage.show([resident])
  })
  stage.state().gl.setViewport(0, 0, 100, 100)
  expect(coverage(stage.pixels())).toBeGreaterThan(0.2)
})

test(`mounting an image ${MOUNTS} times leaves memory and GPU buffers flat`, async () => {
  const read = meter()
  const src = quarters(24, 16)
  const resident = <ClothImage key="resident" src={src} alt="" smooth={0} />
  const page = await open([resident])
  // Several come together, since each waits for a frame of the browser's to learn that it is in view.
  const guests = [...Array(50).keys()].map((key) => <ClothImage key={key} src={src} alt="" smooth={0} />)
  await expectFlat(read, guests.length, async () => {
    page.show([resident, ...guests])
    await page.cloths(1 + guests.length)
    page.show([resident])
  })
})

import { Mesh, PlaneGeometry, Quaternion, SphereGeometry, Vector3 } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ClothCollider, ClothGarment, ClothScene, HairMesh } from '#three'
import { worker } from '../../core/src/worker/index.js'
import { channelWorker } from '../../core/testing/workers.js'
import { animated, figure, RING } from '../testing/figure.js'
import { DT, drawn, gap, sheet, simulated } from '../testing/helpers.js'

// Slow steps make batches shorter, and no result here may depend on the machine.
vi.spyOn(performance, 'now').mockReturnValue(0)

/** A scene in a worker that answers after every `delay` frames. It must never fall back. */
function remote(delay = 1) {
  const workers = []
  let frames = 0
  const scene = new ClothScene({ backend: worker(() => workers[workers.push(channelWorker()) - 1]) })
  onTestFinished(() => {
    expect(scene.world.backend).toBe('worker')
    scene.dispose()
  })
  const frame = async (delta = DT) => {
    scene.update(delta)
    if (++frames % delay === 0) await workers.at(-1).answered()
  }
  return { scene, frame }
}

function local() {
  const scene = new ClothScene()
  return { scene, frame: (delta = DT) => scene.update(delta) }
}

function ball(radius, ...position) {
  const mesh = new Mesh(new SphereGeometry(radius))
  mesh.position.set(...position)
  return mesh
}

test.each([30, 144])(
  'at %i Hz a dressed figure, hair and a thrown ball get the bits of the main thread',
  async (rate) => {
    const ends = []
    for (const { scene, frame } of [local(), remote()]) {
      const { model, skirt, walk } = figure()
      const garment = new ClothGarment(skirt)
      const [head, shot] = [ball(0.1, 0, 1.6, 0), ball(0.05, 0, 0.8, 1)]
      const hair = new HairMesh(null, { guideCount: 12, count: 20 })
      model.add(head.add(hair))
      const thrown = new ClothCollider(shot, { mass: 0.1 })
      scene.add(garment, hair, thrown, new ClothCollider(model, { shape: 'capsules' }))
      for (let i = 0; i < rate / 2; i++) {
        walk(i / rate)
        model.position.z = i / rate + (i > rate / 3 ? 5 : 0)
        if (i === 5) thrown.launch([0, 1, -4])
        await frame(1 / rate)
        expect(gap(drawn(garment).slice(0, RING), animated(skirt).slice(0, RING))).toBeLessThan(1e-5)
      }
      ends.push([garment.cloth.positions, hair.hair.positions, thrown.colliders[0].position])
    }
    expect(ends[1]).toEqual(ends[0])
  },
)

test.each([1, 2, 7])('at 144 Hz, with answers every %i frames, what falls is never drawn rising', async (delay) => {
  const { scene, frame } = remote(delay)
  const [cloth, stone] = [sheet({ fabric: { drag: 0 } }), ball(0.1, 5, 0, 0)]
  scene.add(cloth, new ClothCollider(stone, { mass: 1 }))
  let last = [0, 0]
  for (let i = 0; i < 100; i++) {
    await frame(i === 52 ? 0.3 : 1 / 144)
    const heights = [drawn(cloth)[40].y, stone.position.y]
    for (const k of [0, 1]) expect(heights[k], `frame ${i}`).toBeLessThanOrEqual(last[k] + 1e-6)
    last = heights
  }
  expect(Math.max(...last)).toBeLessThan(-1)
})

test('changes in every frame, paused or not, reach a slow worker', async () => {
  const { scene, frame } = remote(5)
  const cloth = sheet({ pin: 'top', refine: { levels: 1 } })
  const post = ball(0.2, 0, 0, 0.1)
  const collider = new ClothCollider(post)
  scene.add(cloth, collider)
  for (let i = 1; i <= 60; i++) {
    scene.set({ paused: i % 20 > 12, wind: [i / 30, 0, 0] })
    cloth.set({ fabric: i & 1 ? 'silk' : 'denim', smooth: (i >> 2) & 1, pin: i & 8 ? 'top-corners' : 'top' })
    collider.set({ mass: (i >> 3) & 1 })
    cloth.position.x = post.position.x = 3 * i
    cloth.scale.setScalar(1 + i / 100)
    if (i % 11 === 0) cloth.geometry = new PlaneGeometry(1, 1, 8, 8)
    await frame()
    expect(Math.max(...drawn(cloth).map((point) => point.distanceTo(cloth.position))), `frame ${i}`).toBeLessThan(1.5)
  }
  for (let i = 0; i < 10; i++) await frame()
  expect(gap(simulated(cloth).slice(0, 1), drawn(cloth).slice(0, 1))).toBeLessThan(0.01)
})

test.each(['onBeforeStep', 'onAfterStep', 'onContact'])('members can come and go in %s', async (event) => {
  const { scene, frame } = remote(2)
  let members = []
  let rounds = 0
  const renew = () => {
    rounds++
    scene.remove(...members)
    const cloth = sheet({ onContact: event === 'onContact' ? renew : null })
    cloth.position.y = 0.505
    members = [cloth, new ClothCollider(ball(1, 0, 0, 0), { shape: 'floor' })]
    scene.add(...members)
  }
  renew()
  scene[event]?.(renew)
  for (let i = 0; i < 30; i++) await frame()
  expect(rounds).toBeGreaterThan(3)
  expect(gap(drawn(members[0]), simulated(members[0]))).toBeLessThan(0.05)
})

test('a Vector3 and a Quaternion reach the worker', async () => {
  const ends = []
  for (const { scene, frame } of [local(), remote()]) {
    const mesh = sheet({ pin: 'top', wind: new Vector3(0, 0, 4) })
    scene.add(mesh).set({ gravity: new Vector3(3, -9, 0) })
    scene.world.addCollider({
      shape: { type: 'plane' },
      position: new Vector3(0, -0.4, 0),
      quaternion: new Quaternion(0.1, 0, 0, 1),
    })
    for (let i = 0; i < 10; i++) await frame()
    ends.push(simulated(mesh))
  }
  expect(gap(...ends)).toBe(0)
})

test.each(['onBeforeStep', 'onAfterStep'])('dispose() in %s ends quietly with a worker too', async (when) => {
  const { scene } = remote()
  const listener = vi.fn(() => scene.dispose())
  scene.add(sheet())[when](listener)
  scene.update(3 * DT)
  await vi.waitFor(() => expect(listener).toHaveBeenCalledOnce(), 60_000)
  expect(() => scene.update(DT)).toThrow(/disposed/)
})

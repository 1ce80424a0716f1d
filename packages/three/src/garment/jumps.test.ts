import { Group, Mesh, PlaneGeometry } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothCollider, ClothGarment, ClothScene } from '#three'
import { animated, figure } from '../../testing/figure.js'
import { drawn, gap, run, runUntilIdle } from '../../testing/helpers.js'

/** Plays a motion for a second. Returns the frames in which the skirt and the body were teleported, and the drape's changes. */
function play(rate, shape, move) {
  const parts = figure()
  const garment = new ClothGarment(parts.skirt)
  const collider = new ClothCollider(parts.body, { shape })
  const scene = new ClothScene().add(collider, garment)
  const animate = (time) => move(parts, time)
  run(scene, 1 / rate, () => animate(0), rate)
  const follow = vi.spyOn(garment.cloth, 'follow')
  const carry = vi.spyOn(collider.colliders[0], shape ? 'teleport' : 'pose')
  const jumps = { skirt: [], body: [] }
  const drape = () => {
    const goals = animated(parts.skirt)
    return drawn(garment).map((point, i) => point.sub(goals[i]))
  }
  let [before, jolt] = [drape(), 0]
  for (let frame = 1; frame <= rate; frame++) {
    animate(frame / rate)
    scene.update(1 / rate)
    if (follow.mock.calls.splice(0).some(([, jump]) => jump)) jumps.skirt.push(frame)
    if (carry.mock.calls.splice(0).some(([, jump]) => shape || jump)) jumps.body.push(frame)
    jolt = Math.max(jolt, gap(before, drape()) * rate)
    before = drape()
  }
  return { ...jumps, jolt }
}

const after = (time) => (time > 0.501 ? 1 : 0)
const ease = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t))

const JUMPS = {
  'a move of 100 m': ({ model }, time) => model.position.setX(100 * after(time)),
  'root motion that snaps back half a metre': ({ hips }, time) => hips.position.setZ(time - 0.5 * after(time)),
  'the same at a run': ({ hips }, time) => hips.position.setZ(3 * time * time - 0.5 * after(time)),
  'a pose that snaps': ({ legs }, time) => legs[0].rotation.set(0.3 * time - 0.8 * after(time), 0, 0),
  'an about-turn': ({ model }, time) => model.rotation.set(0, Math.PI * after(time), 0),
}

const MOTIONS = {
  'a sprint': ({ model, walk }, time) => walk(2 * time * time, model.position.setZ(5 * time * time)),
  'a kick': ({ legs }, time) => legs[0].rotation.set(-1.6 * ease((time - 0.3) / 0.15), 0, 0),
  'a vehicle that reaches 50 m/s': ({ model }, time) => model.position.setX(25 * time * time),
  'a crash to a halt': ({ model }, time) => model.position.setX(25 * Math.min(time, 0.6) ** 2),
  'a body that is moved at 60 Hz': ({ model }, time) => model.position.setX((7 * Math.floor(60 * time + 1e-6)) / 60),
}

describe.each([30, 60, 144])('at %i Hz', (rate) => {
  test.each(Object.keys(JUMPS))('%s teleports the skirt and the body in the same frame', (name) => {
    for (const shape of [null, 'capsules']) {
      const { skirt, body } = play(rate, shape, JUMPS[name])
      expect(skirt).toEqual([rate / 2 + 1])
      // The capsule that is watched is on the first leg.
      expect(body).toEqual(skirt)
    }
  })

  test.each(Object.keys(MOTIONS))('%s is swept', (name) => {
    expect(play(rate, null, MOTIONS[name])).toMatchObject({ skirt: [], body: [] })
  })

  test('a jump leaves the drape as calm as a walk without it', () => {
    const walk = ({ hips }, time) => hips.position.setZ(time)
    // The jump swallows its frame's share of the walk, which the hem feels as up to 1 m/s. Swept, it would feel 15 or more.
    const most = play(rate, null, walk).jolt + 1
    expect(play(rate, null, JUMPS['root motion that snaps back half a metre']).jolt).toBeLessThan(most)
    expect(play(rate, null, (parts, time) => walk(parts, time + 100 * after(time))).jolt).toBeLessThan(most)
  })
})

test('a garment that no bone carries jumps with its parent, and so does a collider in that', () => {
  const [cape, trunk] = [new Mesh(new PlaneGeometry(1, 1, 6, 6)), new Mesh(new PlaneGeometry().translate(0, 0, 0.1))]
  const parent = new Group().add(cape, trunk)
  const garment = new ClothGarment(cape)
  const scene = new ClothScene().add(garment, new ClothCollider(trunk))
  run(scene, 0.2)
  parent.position.z -= 0.5
  run(scene, 0.1)
  expect(gap(drawn(garment), animated(cape))).toBeLessThan(0.005)
})

test('a pin on a hand goes along with a jump', () => {
  const { skirt, model, legs } = figure()
  const garment = new ClothGarment(skirt)
  garment.addPin({ vertices: [170], to: legs[0] })
  const scene = new ClothScene().add(garment)
  runUntilIdle(scene)
  const before = drawn(garment).map((point) => point.setX(point.x + 100))
  model.position.x = 100
  run(scene, 0.1)
  expect(gap(drawn(garment), before)).toBeLessThan(0.01)
})

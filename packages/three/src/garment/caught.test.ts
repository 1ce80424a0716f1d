import { CapsuleGeometry, CylinderGeometry, Group, LatheGeometry, Mesh, Vector2 } from 'three'
import { expect, test } from 'vitest'
import { worstStrain } from '../../../core/testing/strain.js'
import { run } from '../../testing/helpers.js'
import { ClothCollider, ClothGarment, ClothScene } from '../index.js'

/** A shirt's radii, and the heights at which it has them, m. */
const RADII = [0.17, 0.17, 0.18, 0.18, 0.14, 0.1, 0.075, 0.07, 0.065]
const HEIGHTS = [1, 1.15, 1.3, 1.42, 1.48, 1.51, 1.53, 1.545, 1.56]

test.for([0.05, 0.07, 0.09])('a shirt whose held collar meets a neck of radius %f sleeps within 10 s', (radius) => {
  const profile = RADII.map((x, i) => new Vector2(x, HEIGHTS[i]))
  const mesh = new Mesh(new LatheGeometry(profile, 16).rotateX(0.1).translate(0, 0, -0.155))
  const model = new Group().add(mesh, new Mesh(new CapsuleGeometry(radius, 0.03).translate(0, 1.52, 0)))
  const shirt = new ClothGarment(mesh)
  const scene = new ClothScene().add(shirt, new ClothCollider(model))
  run(scene, 10)
  expect(shirt.cloth.sleeping).toBe(true)
  scene.dispose()
})

test('hands that brush the thighs push a skirt aside, and stretch no edge by half', () => {
  const body = new Group()
  const limb = (x, y, radius, length) => {
    const joint = new Group().add(new Mesh(new CapsuleGeometry(radius, length).translate(0, -length / 2, 0)))
    joint.position.set(x, y, 0)
    body.add(joint)
    return joint
  }
  const sides = [-1, 1].map((side) => ({
    side,
    leg: limb(0.085 * side, 0.95, 0.085, 0.42),
    arm: limb(0.2 * side, 1.42, 0.04, 0.55),
  }))
  // Out of a T-pose, into a walk in which a hand and a thigh overlap by 1 cm in passing.
  const pose = (time) => {
    const weight = Math.min(1, 2 * time)
    for (const { side, leg, arm } of sides) {
      leg.rotation.x = 0.45 * weight * side * Math.sin(2 * Math.PI * time)
      arm.rotation.set(-leg.rotation.x, 0, side * (1 - weight) * 1.5)
    }
  }
  pose(0)
  const mesh = new Mesh(new CylinderGeometry(0.18, 0.3, 0.42, 48, 14, true).translate(0, 0.85, 0))
  const skirt = new ClothGarment(mesh)
  const scene = new ClothScene().add(skirt, new ClothCollider(body.add(mesh)))
  let worst = 0
  for (let twelfth = 0; twelfth < 48; twelfth++) {
    run(scene, 1 / 12, (time) => pose(twelfth / 12 + time))
    const { positions, restPositions, indices } = skirt.cloth.surface()
    worst = Math.max(worst, worstStrain({ positions: restPositions, indices }, positions))
  }
  expect(worst).toBeLessThan(50)
  scene.dispose()
})

import { ClothCollider, ClothGarment, ClothScene, DebugSpheres } from 'drapery/three'
import { AnimationClip, AnimationMixer, CylinderGeometry, Mesh, Vector3 } from 'three'
import { expect, test, vi } from 'vitest'
import { crossings, extent } from '../bench/metrics.js'
import { animated } from '../packages/three/testing/figure.js'
import { DT, drawn, gap } from '../packages/three/testing/helpers.js'
import { loadCharacter } from './support/characters.js'
import { stretchOf, trianglesOf } from './support/measures.js'

function play({ scene, animations }, name) {
  const mixer = new AnimationMixer(scene)
  const clip = AnimationClip.findByName(animations, name)
  mixer.clipAction(clip).play()
  return { mixer: mixer.update(0), duration: clip.duration }
}

/** The faces of the mage's cape from 30 cm below its top. Above, it is modelled inside his collar and shoulders. */
function findLoose({ positions, indices }) {
  const [, top] = extent(positions, 1)
  return indices.filter((_, i) => [0, 1, 2].every((k) => positions[3 * indices[i - (i % 3) + k] + 1] < top - 0.3))
}

test.for(['Walking_A', 'Running_A'])(
  "the mage's cape of 56 vertices flows through %s, off his body",
  async (clip, context) => {
    const mage = await loadCharacter(context, 'mage')
    const { mixer } = play(mage, clip)
    const cape = mage.scene.getObjectByName('Mage_Cape')
    const body = ['Body', 'LegLeft', 'LegRight', 'ArmLeft', 'ArmRight'].map((part) =>
      mage.scene.getObjectByName(`Mage_${part}`),
    )
    const garment = new ClothGarment(cape, { edgeLength: 0.05 })
    const scene = new ClothScene().add(garment, ...body.map((part) => new ClothCollider(part)))
    const loose = findLoose(garment.cloth.surface())
    let swing = 0
    for (let frame = 1; frame <= 120; frame++) {
      mixer.update(DT)
      mage.scene.position.z += DT
      scene.update(DT)
      if (frame < 30 || frame % 10 > 0) continue
      const surface = { ...garment.cloth.surface(), indices: loose }
      const goals = animated(cape)
      swing = Math.max(swing, gap(drawn(garment).slice(0, goals.length), goals))
      expect(body.map((part) => crossings(surface, trianglesOf(part)))).toEqual([0, 0, 0, 0, 0])
      expect(stretchOf(surface).meanAbs).toBeLessThan(3)
    }
    expect(swing).toBeGreaterThan(0.2)
    expect(garment.geometry.attributes.position.count, 'it is drawn finer than it was modelled').toBeGreaterThan(500)
  },
)

test.for([
  ['mannequin', 0.02],
  ['mage', 0.05],
])('capsules hug the %s', async ([name, slack], context) => {
  const { scene } = await loadCharacter(context, name)
  const overlay = new DebugSpheres()
  const collider = new ClothCollider(scene, { shape: 'capsules' })
  new ClothScene().add(collider, overlay).update(DT)
  const { array } = overlay.geometry.attributes.sphere
  const spheres = Array.from({ length: overlay.geometry.instanceCount }, (_, i) => ({
    centre: new Vector3().fromArray(array, 4 * i),
    radius: array[4 * i + 3],
  }))
  const heights = scene
    .getObjectsByProperty('isSkinnedMesh', true)
    .flatMap(animated)
    .map((point) => Math.min(...spheres.map(({ centre, radius }) => point.distanceTo(centre) - radius)))
    .sort((a, b) => a - b)
  expect(collider.colliders.length).toBeLessThan(32)
  expect(heights[Math.floor(0.95 * heights.length)], 'how far vertices stick out').toBeLessThan(slack)
  expect(heights[heights.length >> 1], 'how deep they lie').toBeGreaterThan(-slack)
})

test.for([
  ['Sprint_Loop', 0],
  ['Jog_Fwd_Loop', 0],
  ['Dance_Loop', 0],
  ['Punch_Jab', 0],
  ['Sword_Attack', 0],
  ['Sword_Attack_RM', 1],
  ['Jump_Start', 1],
])('a loop of %s has %i jumps at any frame rate', async ([clip, count], context) => {
  const mannequin = await loadCharacter(context, 'mannequin')
  const skirt = new Mesh(new CylinderGeometry(0.2, 0.3, 0.3, 8, 2, true))
  mannequin.scene.getObjectByName('DEF-hips').add(skirt)
  for (const rate of [30, 60, 144]) {
    const { mixer, duration } = play(mannequin, clip)
    const garment = new ClothGarment(skirt)
    const scene = new ClothScene().add(garment)
    scene.update(1 / rate)
    const follow = vi.spyOn(garment.cloth, 'follow')
    for (let frame = 0; frame < 1.5 * duration * rate; frame++) {
      mixer.update(1 / rate)
      scene.update(1 / rate)
    }
    expect(
      follow.mock.calls.filter(([, jump]) => jump),
      `at ${rate} Hz`,
    ).toHaveLength(count)
    scene.dispose()
    mixer.stopAllAction()
  }
})

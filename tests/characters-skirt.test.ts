import { ClothCollider, ClothGarment, ClothScene } from 'drapery/three'
import { AnimationClip, AnimationMixer, CylinderGeometry, Mesh } from 'three'
import { expect, test } from 'vitest'
import { crossings } from '../bench/metrics.js'
import { DT, run } from '../packages/three/testing/helpers.js'
import { loadCharacter } from './support/characters.js'
import { stretchOf, trianglesOf } from './support/measures.js'

const [AROUND, DOWN] = [48, 16]
const EDGES = AROUND * (3 * DOWN + 1)
/** Seconds from the bind pose into a clip, or back. */
const FADE = 0.5

/** The mannequin in a knee-length skirt that follows its hips alone, with every option at its default. */
async function dress(context, clip, fade) {
  const { scene: model, animations } = await loadCharacter(context, 'mannequin')
  const body = model.getObjectsByProperty('isSkinnedMesh', true)
  const skirt = new Mesh(new CylinderGeometry(0.155, 0.34, 0.5, AROUND, DOWN, true))
  skirt.geometry.scale(1, 1, 0.87).translate(0, 0.83, 0.01)
  model.getObjectByName('DEF-hips').attach(skirt)
  const mixer = new AnimationMixer(model)
  const action = mixer.clipAction(AnimationClip.findByName(animations, clip)).play()
  if (fade) action.fadeIn(FADE)
  mixer.update(0)
  const garment = new ClothGarment(skirt)
  const scene = new ClothScene().add(garment, new ClothCollider(model))
  context.onTestFinished(() => scene.dispose())
  return {
    garment,
    action,
    play: (seconds) => run(scene, seconds, () => mixer.update(DT)),
    crossed: () => body.reduce((sum, part) => sum + crossings(garment.cloth.surface(), trianglesOf(part)), 0),
  }
}

test.for(['Walk_Loop', 'Jog_Fwd_Loop', 'Dance_Loop'])(
  'a skirt stays off the skinned triangles of the mannequin through %s',
  async (clip, context) => {
    const { garment, action, play, crossed } = await dress(context, clip, true)
    const worst = { crossed: 0, stretch: 0 }
    for (let time = 0; time < FADE + 2 * action.getClip().duration; time += 3 * DT) {
      play(3 * DT)
      worst.crossed = Math.max(worst.crossed, crossed())
      worst.stretch = Math.max(worst.stretch, stretchOf(garment.cloth.surface()).mean)
    }
    await context.annotate(JSON.stringify(worst))
    expect(worst.crossed / EDGES).toBeLessThanOrEqual(0.005)
    expect(worst.stretch).toBeLessThan(3)
  },
)

test.for(['Walk_Loop', 'Jog_Fwd_Loop'])(
  'a skirt that starts in the middle of %s, with a limb through it, comes free',
  async (clip, context) => {
    const { action, play, crossed } = await dress(context, clip, false)
    expect(crossed()).toBeGreaterThan(0)
    play(2)
    action.fadeOut(FADE)
    play(FADE + 0.5)
    expect(crossed()).toBe(0)
  },
)

test('a hem that a jogging knee crushes comes out within a stride, and no leg runs through', async (context) => {
  const { play, crossed } = await dress(context, 'Jog_Fwd_Loop', true)
  const samples = Array.from({ length: 50 }, () => {
    play(0.2)
    return crossed()
  })
  await context.annotate(samples.join(' '))
  expect(Math.max(...samples) / EDGES).toBeLessThanOrEqual(0.01)
  expect(samples.join(' ')).not.toMatch(/([1-9]\d* ){4}/)
})

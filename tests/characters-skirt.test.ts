import { ClothCollider, ClothGarment, ClothScene } from 'drapery/three'
import { AnimationClip, AnimationMixer, CylinderGeometry, Mesh } from 'three'
import { expect, test } from 'vitest'
import { crossings, extent } from '../bench/metrics.js'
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
    mixer,
    animations,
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
    expect(worst.crossed).toBe(0)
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

test('no hand stays hooked in a skirt, or through it, after a walk, a jog and a dance', async (context) => {
  const { garment, action, mixer, animations, play, crossed } = await dress(context, 'Walk_Loop', true)
  const hem = () => extent(garment.cloth.positions.slice(-3 * (AROUND + 1)), 1)[1]
  const hemAtFirst = hem()
  let playing = action
  let worst = 0
  for (const next of ['Jog_Fwd_Loop', 'Dance_Loop', 'Idle_Loop', undefined]) {
    for (let sample = 0; sample < 15; sample++) {
      play(0.1)
      worst = Math.max(worst, stretchOf(garment.cloth.surface()).max)
    }
    if (!next) break
    playing = mixer.clipAction(AnimationClip.findByName(animations, next)).play().crossFadeFrom(playing, FADE, false)
  }
  play(1)
  const result = {
    worst,
    crossed: crossed(),
    lifted: hem() - hemAtFirst,
    stretch: stretchOf(garment.cloth.surface()).max,
  }
  await context.annotate(JSON.stringify(result))
  expect(result.crossed).toBe(0)
  // The hands hang over 20 cm above the hem, and would hold it there.
  expect(result.lifted).toBeLessThan(0.1)
  expect(result.worst).toBeLessThan(50)
})

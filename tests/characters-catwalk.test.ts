import { ClothCollider, ClothGarment, ClothScene } from 'drapery/three'
import { AnimationClip, AnimationMixer } from 'three'
import { expect, test } from 'vitest'
import { crossings } from '../bench/metrics.js'
import { DT, run } from '../packages/three/testing/helpers.js'
import { createMannequin } from '../stories/mannequin/mannequin.js'
import { stretchOf, trianglesOf } from './support/measures.js'

/** Each clip, and the seconds after which the next cuts in: in mid-stride, or with the arms out. */
const CLIPS = [
  ['Catwalk', 1.5],
  ['Twirl', 1.25],
  ['Walk', 1.5],
  ['Twirl', 1.75],
  ['Catwalk', 1.5],
]
const SAMPLE = 0.25

test.for(['capsules', 'triangles'])(
  'through the changes of clip, no limb of %s stays through the cape, or hooks a garment',
  async (body, context) => {
    const { scene: model, nodes, animations } = createMannequin()
    const mixer = new AnimationMixer(model)
    const cutTo = (name) => mixer.stopAllAction().clipAction(AnimationClip.findByName(animations, name)).play()
    cutTo(CLIPS[0][0])
    mixer.update(0)
    const garments = [nodes.Skirt, nodes.Cape].map((mesh) => new ClothGarment(mesh))
    const collider = new ClothCollider(nodes.Body, { shape: body === 'capsules' ? body : null, friction: 0.1 })
    const scene = new ClothScene().add(...garments, collider)
    context.onTestFinished(() => scene.dispose())

    const ends = CLIPS.map(([name, seconds]) => {
      cutTo(name)
      run(scene, seconds - 2 * SAMPLE, () => mixer.update(DT))
      // A limb that stays is through the cloth, or stretches it, in both of the clip's last samples.
      const samples = [0, 1].map(() => {
        run(scene, SAMPLE, () => mixer.update(DT))
        const skin = trianglesOf(nodes.Body)
        const surfaces = garments.map(({ cloth }) => cloth.surface())
        return surfaces.map((surface) => ({ crossed: crossings(surface, skin), stretch: stretchOf(surface).max }))
      })
      const least = (measure) => garments.map((_, i) => Math.min(...samples.map((sample) => sample[i][measure])))
      return { name, crossed: least('crossed'), stretch: least('stretch').map(Math.round) }
    })
    await context.annotate(JSON.stringify(ends))
    for (const { name, crossed, stretch } of ends) {
      // Capsules are what the cloth meets, and they only approximate the skin under the skirt.
      if (body === 'triangles') expect(crossed[0], name).toBe(0)
      expect(crossed[1], name).toBe(0)
      expect(Math.max(...stretch), name).toBeLessThan(50)
    }
  },
)

import { ClothCollider, ClothMesh, ClothScene } from 'drapery/three'
import { AnimationClip, AnimationMixer, Mesh, PlaneGeometry } from 'three'
import { expect, test } from 'vitest'
import { extent } from '../bench/metrics.js'
import { DT, gap, simulated } from '../packages/three/testing/helpers.js'
import { loadCharacter } from './support/characters.js'
import { dataFile } from './support/data.js'
import { stretchOf } from './support/measures.js'
import { loadModel } from './support/models.js'

const MAGE_PROPS = ['Spellbook', 'Spellbook_open', '1H_Wand', '2H_Staff', 'Mage_Hat']

test.for([1.5, 2.6])('curtains let go of a runner who comes at 6 m/s from %f m away', async (distance, context) => {
  const { scene: body, animations } = await loadCharacter(context, 'mage')
  for (const name of MAGE_PROPS) body.getObjectByName(name).removeFromParent()
  body.scale.setScalar(0.7)
  body.position.z = -distance
  const mixer = new AnimationMixer(body)
  mixer.clipAction(AnimationClip.findByName(animations, 'Running_A')).play()
  const curtains = [-0.4, 0.4].map(
    (x) => new ClothMesh(new PlaneGeometry(0.8, 2.2, 16, 44).translate(x, 1.15, 0), undefined, { pin: 'top' }),
  )
  const scene = new ClothScene().add(new ClothCollider(body, { shape: 'capsules' }), ...curtains)
  context.onTestFinished(() => scene.dispose())
  let [dragged, worst] = [0, 0]
  for (let frame = 0; frame < 140; frame++) {
    mixer.update(DT)
    body.position.z += 6 * DT
    scene.update(DT)
    for (const { cloth } of curtains) {
      dragged = Math.max(dragged, extent(cloth.positions, 2)[1])
      worst = Math.max(worst, stretchOf(cloth.surface()).max)
    }
  }
  expect(dragged).toBeGreaterThan(0.5)
  expect(dragged).toBeLessThan(2.5)
  expect(worst).toBeLessThan(100)
})

test.for([
  [0.615, 0.035],
  [0.62, 0.035],
  [0.615, 0.03],
  [0.61, 0.04],
])('a shirt at y = %f, z = %f, with shoulders through it, is eased out and stays on', async ([y, z], context) => {
  const load = async (file) => (await loadModel(dataFile(context, `garments/${file}`))).children[0].geometry
  const body = new Mesh((await load('makehuman/base.obj')).scale(0.1, 0.1, 0.1))
  const geometry = (await load('newton_shirt.obj')).translate(0, -152.6, 6.4).scale(0.01, 0.01, 0.01)
  const shirt = new ClothMesh(geometry.translate(0, y, z))
  const scene = new ClothScene().add(shirt, new ClothCollider(body))
  context.onTestFinished(() => scene.dispose())
  const top = () => extent(shirt.cloth.positions, 1)[1]
  const topAtFirst = top()
  let before = simulated(shirt)
  for (let frame = 0; frame < 20; frame++) {
    scene.update(DT)
    const now = simulated(shirt)
    expect(gap(now, before) / DT).toBeLessThan(5)
    before = now
  }
  expect(Math.abs(top() - topAtFirst)).toBeLessThan(0.05)
})

import { ClothCollider, ClothMesh, ClothScene } from 'drapery/three'
import { expect, test } from 'vitest'
import { crossings } from '../bench/metrics.js'
import { DT, drawn, gap, run, seams, simulated } from '../packages/three/testing/helpers.js'
import { dataFile } from './support/data.js'
import { stretchOf, trianglesOf } from './support/measures.js'
import { loadModel } from './support/models.js'

async function loadGeometry(context, file) {
  const model = await loadModel(dataFile(context, `garments/${file}`))
  const [{ geometry }, ...others] = model.getObjectsByProperty('isMesh', true)
  expect(others).toHaveLength(0)
  return geometry
}

/** Hangs a garment by its top until it sleeps, or for `seconds`, and measures it. */
async function hang(context, file, metresPerUnit, seconds, options = {}) {
  const mesh = new ClothMesh(await loadGeometry(context, file), undefined, { pin: 'top', ...options })
  mesh.scale.setScalar(metresPerUnit)
  const rest = drawn(mesh)
  const scene = new ClothScene().add(mesh)
  let frames = 0
  while (frames++ < seconds / DT && !mesh.cloth.sleeping) scene.update(DT)

  const before = simulated(mesh)
  scene.update(DT)
  const speeds = simulated(mesh).map((point, i) => point.distanceTo(before[i]) / DT)
  const { mean, max } = stretchOf(mesh.cloth.surface())
  const result = {
    asleep: mesh.cloth.sleeping,
    seconds: frames * DT,
    meanSpeed: speeds.reduce((sum, speed) => sum + speed) / speeds.length,
    meanStretch: mean,
    worstStretch: max,
    furthestMove: gap(drawn(mesh), rest),
    seam: seams(rest, drawn(mesh)).widest,
  }
  await context.annotate(JSON.stringify(result, (_, value) => (value.toPrecision ? +value.toPrecision(3) : value)))
  expect(mesh.geometry.attributes.normal.array.every(Number.isFinite)).toBe(true)
  scene.dispose()
  return result
}

test.for([
  ['cipc_square2K.obj', 1],
  ['cipc_skirt16x64.obj', 1],
  ['mujoco_poncho.obj', 1],
  ['makehuman/female_elegantsuit01.obj', 0.1],
])(
  '%s keeps its seams shut, and comes to rest stretched less than a twentieth',
  async ([file, metresPerUnit], context) => {
    const { asleep, meanStretch, furthestMove, seam } = await hang(context, file, metresPerUnit, 30)
    expect(seam).toBe(0)
    expect(meanStretch).toBeLessThan(5)
    expect(furthestMove).toBeLessThan(3)
    expect(asleep).toBe(true)
  },
)

test.for([
  ['newton_shirt.obj', 0.01, 10],
  ['makehuman/ponytail01.obj', 0.1, 10],
  ['SheenCloth/SheenCloth.gltf', 1, 2],
])('%s, very uneven or very dense, stays calm and finite', async ([file, metresPerUnit, seconds], context) => {
  const { meanSpeed, furthestMove, seam } = await hang(context, file, metresPerUnit, seconds)
  expect(seam).toBe(0)
  expect(furthestMove).toBeLessThan(1)
  expect(meanSpeed).toBeLessThan(0.02)
})

test.for([0.02, 0.03])('with an edgeLength of %f, the uneven shirt comes to rest', async (edgeLength, context) => {
  const { asleep, meanStretch, seam } = await hang(context, 'newton_shirt.obj', 0.01, 20, { edgeLength })
  expect(asleep).toBe(true)
  expect(meanStretch).toBeLessThan(1)
  expect(seam).toBe(0)
})

// The suit was modelled on a morph of this body, so as given, much of it lies inside.
test.for([
  ['as given', { scale: 0.1, lift: 0, sleeps: false, maxStretch: 3, left: 1 / 4 }],
  ['let out to fit', { scale: 0.106, lift: 0.03, sleeps: true, maxStretch: 1, left: 1 / 8 }],
])('the suit %s stays on its body with no pins', async ([, { scale, lift, sleeps, maxStretch, left }], context) => {
  const suit = new ClothMesh(await loadGeometry(context, 'makehuman/female_elegantsuit01.obj'))
  const body = (await loadModel(dataFile(context, 'garments/makehuman/base.obj'))).getObjectByName('body')
  body.scale.setScalar(0.1)
  suit.scale.setScalar(scale)
  suit.position.y = lift
  const rest = drawn(suit)
  const scene = new ClothScene().add(suit, new ClothCollider(body))
  const crossedAtFirst = crossings(suit.cloth.surface(), trianglesOf(body))
  run(scene, sleeps ? 4 : 2)

  const crossed = crossings(suit.cloth.surface(), trianglesOf(body))
  const { mean } = stretchOf(suit.cloth.surface())
  const sag = drawn(suit).reduce((sum, { y }, i) => sum + rest[i].y - y, 0) / rest.length
  await context.annotate(JSON.stringify({ crossedAtFirst, crossed, mean, sag }))
  expect(Math.abs(sag)).toBeLessThan(0.05)
  expect(seams(rest, drawn(suit)).widest).toBe(0)
  expect(crossed).toBeLessThan(left * crossedAtFirst)
  expect(mean).toBeLessThan(maxStretch)
  if (sleeps) expect(suit.cloth.sleeping).toBe(true)
  scene.dispose()
})

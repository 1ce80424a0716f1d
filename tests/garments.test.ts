import { ClothMesh, ClothScene } from 'drapery/three'
import { expect, test } from 'vitest'
import { stretch } from '../bench/metrics.js'
import { DT, drawn, gap, seams, simulated } from '../packages/three/testing/helpers.js'
import { dataFile } from './support/data.js'
import { loadModel } from './support/models.js'

/** Hangs a garment by its top until it sleeps, or for `seconds`, and measures it. */
async function hang(context, file, metresPerUnit, seconds) {
  const path = dataFile(context, `garments/${file}`)
  const model = await loadModel(path)
  const [{ geometry }, ...others] = model.getObjectsByProperty('isMesh', true)
  expect(others).toHaveLength(0)
  const mesh = new ClothMesh(geometry, undefined, { pin: 'top' })
  mesh.scale.setScalar(metresPerUnit)
  const rest = drawn(mesh)
  const scene = new ClothScene().add(mesh)
  let frames = 0
  while (frames++ < seconds / DT && !mesh.cloth.sleeping) scene.update(DT)

  const before = simulated(mesh)
  scene.update(DT)
  const speeds = simulated(mesh).map((point, i) => point.distanceTo(before[i]) / DT)
  const { positions, restPositions, indices } = mesh.cloth.surface()
  const structural = [...indices].flatMap((corner, i) => [corner, indices[i % 3 === 2 ? i - 2 : i + 1]])
  const { mean, max } = stretch({ positions: restPositions, structural }, positions)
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

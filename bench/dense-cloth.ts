import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ClothMesh, ClothScene } from 'drapery/three'
import { Box3, type BufferGeometry, Material, type Mesh, Vector3 } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { DATA_FOLDER } from '../tests/support/data.js'
import type { Simulation } from './engines/engine.js'
import { atMost, figure, type Row, report } from './report.js'
import { DT } from './scenes.js'
import { bestInTurns, timed } from './timing.js'

const TITLE = 'A dense mesh on few particles'
const FILE = 'garments/SheenCloth/SheenCloth'
/** The count that is aimed at, and the share of it by which it may be missed. */
const [PARTICLES, TOLERANCE] = [2000, 0.03]
const MOST_TRIALS = 6
/** Few, since a frame of the whole mesh is slow. */
const [FRAMES, ROUNDS] = [40, 2]

/** Node has no images and no way to fetch a file, so the loader is handed its buffers and a bare material. */
async function loadGeometry(path: string): Promise<BufferGeometry> {
  const { buffer } = new Uint8Array(readFileSync(`${path}.bin`))
  const loader = new GLTFLoader().register(({ json }) => ({
    name: 'from-disk',
    loadMaterial: async () => new Material(),
    async loadBufferView(index: number): Promise<ArrayBuffer> {
      const { byteOffset = 0, byteLength } = json.bufferViews[index]
      return buffer.slice(byteOffset, byteOffset + byteLength)
    },
  }))
  const { scene } = await loader.parseAsync(readFileSync(`${path}.gltf`, 'utf8'), '')
  return (scene.children[0] as Mesh).geometry
}

function widthOf(geometry: BufferGeometry): number {
  geometry.computeBoundingBox()
  return Math.max(...(geometry.boundingBox ?? new Box3()).getSize(new Vector3()))
}

function hang(geometry: BufferGeometry, edgeLength?: number): ClothScene {
  const scene = new ClothScene({ sleep: false, wind: { velocity: [2, 0, 1], gusts: 0.5 } })
  scene.add(new ClothMesh(geometry, undefined, { pin: 'top', edgeLength })).update(DT)
  return scene
}

/** By trials, each corrected as if the count of particles went as the inverse square of their distance. */
function edgeLengthFor(geometry: BufferGeometry, particles: number): number {
  let edgeLength = widthOf(geometry) / Math.sqrt(particles)
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const scene = hang(geometry, edgeLength)
    const ratio = scene.world.stats.particles / particles
    scene.dispose()
    if (Math.abs(ratio - 1) < TOLERANCE) break
    edgeLength *= Math.sqrt(ratio)
  }
  return edgeLength
}

function measure(geometry: BufferGeometry): Row {
  const edgeLength = edgeLengthFor(geometry, PARTICLES)
  const starts: { particles: number; ms: number }[] = []
  const entrants = [undefined, edgeLength].map((edgeLength, i) => (): Simulation => {
    const { result: scene, ms } = timed(() => hang(geometry, edgeLength))
    starts[i] = { particles: scene.world.stats.particles, ms }
    return { step: () => scene.update(DT), positions: () => new Float32Array(), dispose: () => scene.dispose() }
  })
  const [whole, remeshed] = bestInTurns(entrants, ROUNDS, FRAMES)
  return {
    width: figure(100 * widthOf(geometry), ' cm'),
    edgeLength: figure(1000 * edgeLength, ' mm'),
    'particles: whole, with edgeLength': starts.map(({ particles }) => particles).join(', '),
    'set-up and first frame': `${starts.map(({ ms }) => figure(ms)).join(', ')} ms`,
    frame: `${figure(whole.ms)}, ${figure(remeshed.ms)} ms`,
    'share of the whole': atMost(remeshed.ms / whole.ms, '×', 0.2),
  }
}

export async function compareDenseCloth(): Promise<void> {
  const path = join(DATA_FOLDER, FILE)
  if (!existsSync(`${path}.gltf`)) {
    console.log(`### ${TITLE}\n\nSkipped: it needs ../shared/data/${FILE}.gltf, which is not part of the repository.\n`)
    return
  }
  const geometry = await loadGeometry(path)
  const toMetre = 1 / widthOf(geometry)
  report(
    TITLE,
    `SheenCloth, ${geometry.attributes.position.count} vertices of cotton, hangs by its top in gusts. A frame through ` +
      '`drapery/three`: the step, and all that is written to the geometry, which is all but the upload to the GPU. ' +
      `Each is the mean of ${FRAMES} frames, from the best of ${ROUNDS} rounds.`,
    [geometry, geometry.clone().scale(toMetre, toMetre, toMetre)].map(measure),
  )
}

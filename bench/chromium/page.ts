// What the benchmarks run inside Chromium.
import { ClothCollider, ClothMesh, ClothScene } from 'drapery/three'
import { worker } from 'drapery/worker'
import { BufferAttribute, BufferGeometry, Object3D } from 'three'
import { raceReleased } from '../contact-race.js'
import { contactScenes, type Models } from '../contact-scenes.js'
import { peerFabric } from '../engines/drapery.js'
import { everyday } from '../everyday.js'
import { RACES, race, raceOnModel } from '../race.js'
import type { Row } from '../report.js'
import { DT, scenes } from '../scenes.js'

interface Bench {
  race(): Row[]
  raceOnModel(models: Models): Row[]
  contact(models?: Models): Promise<Row[]>
  everyday(): Row[]
  /** Builds pile 64. */
  startPile(inWorker: boolean): void
  /** Updates it in each of the page's frames until it has taken some steps. */
  playPile(steps: number): Promise<{ frames: number; backend: string; positions: number[] }>
}

declare global {
  interface Window {
    bench: Bench
  }
}

let pile: { scene: ClothScene; mesh: ClothMesh }

function startPile(inWorker: boolean): void {
  const sheet = scenes.pile(64)
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(sheet.positions, 3))
    .setIndex(new BufferAttribute(sheet.triangles, 1))
  const mesh = new ClothMesh(geometry, undefined, { fabric: peerFabric(sheet), selfCollision: true })
  const scene = new ClothScene({ sleep: false, backend: inWorker ? worker() : undefined })
  pile = { scene: scene.add(mesh, new ClothCollider(new Object3D(), { shape: 'floor' })), mesh }
}

async function playPile(steps: number): ReturnType<Bench['playPile']> {
  const { scene, mesh } = pile
  let [frames, taken] = [0, 0]
  let positions: number[] = []
  scene.onAfterStep(() => {
    if (++taken === steps) positions = [...(mesh.cloth?.positions ?? [])]
  })
  for (; taken < steps; frames++) {
    await new Promise(requestAnimationFrame)
    scene.update(DT)
  }
  const { backend } = scene.world
  scene.dispose()
  return { frames, backend, positions }
}

/** Where open.ts serves the released core. */
const RELEASED_URL: string = '/released.js'

async function contact(models?: Models): Promise<Row[]> {
  const released: typeof import('drapery/core') = await import(RELEASED_URL)
  return contactScenes(models).map(([name, build]) => raceReleased(name, build, released.World))
}

window.bench = {
  race: () => RACES.flatMap(race),
  raceOnModel: ({ cow }) => raceOnModel(cow),
  contact,
  everyday,
  startPile,
  playPile,
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { MeshData } from 'drapery/core'
import { Box3, type Mesh, Vector3 } from 'three'
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js'
import { DATA_FOLDER, hasData } from '../support/data.js'
import { HEIGHT } from './scenes.js'

const GARMENTS: string[] = ['cipc_skirt16x64', 'cipc_square2K', 'mujoco_poncho']

/** Real garments, each made a metre across and put at HEIGHT. There are none without the data folder. */
export function roughModels(): Record<string, MeshData> {
  return Object.fromEntries(hasData ? GARMENTS.map((name) => [name, load(name)]) : [])
}

function load(name: string): MeshData {
  const text = readFileSync(join(DATA_FOLDER, 'garments', `${name}.obj`), 'utf8')
  const mesh = new OBJLoader().parse(text).children[0] as Mesh
  const size = new Box3().setFromObject(mesh).getSize(new Vector3())
  const scale = 1 / Math.max(...size)
  const { attributes } = mesh.geometry
    .center()
    .scale(scale, scale, scale)
    .translate(0, HEIGHT + (scale * size.y) / 2, 0)
  return { positions: attributes.position.array }
}

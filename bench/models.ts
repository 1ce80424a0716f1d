import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { DATA_FOLDER, hasData } from '../tests/support/data.js'
import type { Models } from './contact-scenes.js'
import type { IndexedMesh } from './metrics.js'

/** The public meshes of the benchmarks, in metres, if the data folder is there. */
export function readModels(): Models | undefined {
  if (!hasData) return undefined
  return { cow: readObj('obstacles/spot.obj', 0.4), shirt: readObj('garments/newton_shirt.obj', 0.01) }
}

function readObj(path: string, scale: number): IndexedMesh {
  const positions: number[] = []
  const indices: number[] = []
  for (const line of readFileSync(join(DATA_FOLDER, path), 'utf8').split('\n')) {
    const [kind, ...fields] = line.trim().split(/\s+/)
    if (kind === 'v') positions.push(...fields.slice(0, 3).map((x) => Number(x) * scale))
    const corners = kind === 'f' ? fields.map((field) => Number.parseInt(field, 10) - 1) : []
    for (let i = 2; i < corners.length; i++) indices.push(corners[0], corners[i - 1], corners[i])
  }
  return { positions: Float32Array.from(positions), indices }
}

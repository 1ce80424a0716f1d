import { type BufferGeometry, DoubleSide, type Material, MeshPhysicalMaterial, PlaneGeometry } from 'three'

/** Cells along each side: enough for soft folds in a metre of cloth. */
const CELLS: number = 31

let sheet: BufferGeometry | undefined

/** A square metre. Sources are never changed, so all cloths share it. */
export function defaultSheet(): BufferGeometry {
  sheet ??= new PlaneGeometry(1, 1, CELLS, CELLS)
  return sheet
}

export function isDefaultSheet(geometry: BufferGeometry): boolean {
  return geometry === sheet
}

export function defaultMaterial(): Material {
  return new MeshPhysicalMaterial({
    color: 0xc9b79c,
    roughness: 0.85,
    sheen: 1,
    sheenColor: 0x80786c,
    sheenRoughness: 0.5,
    side: DoubleSide,
  })
}

import { BufferAttribute, type BufferGeometry, type InterleavedBufferAttribute, IntType, type TypedArray } from 'three'
import type { DrawnMesh } from '#core'
import { readAttribute } from '../points.js'

/** Gives a geometry the faces of `mesh`, which cuts each of its own into `parts`, and carries all else over to them. */
export function subdivide(geometry: BufferGeometry, mesh: DrawnMesh, parts: number): void {
  for (const [name, attribute] of Object.entries(geometry.attributes)) {
    geometry.setAttribute(name, extend(attribute, mesh))
  }
  geometry.setIndex(new BufferAttribute(mesh.indices, 1))
  for (const range of [geometry.drawRange, ...geometry.groups]) {
    range.start *= parts
    range.count *= parts
  }
}

/** A new vertex has the mean of its parents' values. What shaders read as integers has no mean, and is inherited. */
function extend(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  { vertexCount, parents }: DrawnMesh,
): BufferAttribute {
  const { array, itemSize, normalized, gpuType } = attribute as BufferAttribute
  const integers = !normalized && (gpuType === IntType || array instanceof Int32Array || array instanceof Uint32Array)
  const Values = integers ? (array.constructor as new (length: number) => TypedArray) : Float32Array
  const values = new Values(itemSize * vertexCount)
  let at = values.length - (itemSize * parents.length) / 2
  values.set(readAttribute(attribute, itemSize).subarray(0, at))
  for (let pair = 0; pair < parents.length; pair += 2) {
    for (let k = 0; k < itemSize; k++) {
      const first = values[itemSize * parents[pair] + k]
      values[at++] = integers ? first : (first + values[itemSize * parents[pair + 1] + k]) / 2
    }
  }
  const extended = new BufferAttribute(values, itemSize)
  if (integers) extended.gpuType = IntType
  return extended
}

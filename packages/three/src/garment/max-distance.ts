import { type Mesh, Vector3 } from 'three'
import { checkNumber, DraperyError, invalid } from '#core'
import { merge } from '../options.js'
import { readAttribute } from '../points.js'
import { findPieces } from '../select/pieces.js'
import type { RestMesh } from '../select/rest-mesh.js'
import { selectVertices } from '../select/select-vertices.js'
import { findDirections } from '../select/sides.js'
import type { MaxDistance } from './types.js'

/** Shares of a piece's height: the band at its top that is held, and the depth over which the hold eases. */
const HELD_BAND: number = 0.04
const EASE: number = 0.25
/** Metres of freedom for each metre below the top: the chord of a swing through 75°, which a running thigh needs. */
const SWING: number = 1.2

/** Metres for each vertex of `rest`, which is made of `originals`. */
export function maxDistances(option: MaxDistance | null, rest: RestMesh, originals: Mesh[]): Float32Array {
  const distances = new Float32Array(rest.first.length)
  if (option === null) return hanging(rest)
  if (typeof option === 'number') {
    checkNumber('maxDistance', option, 0, Infinity)
    return distances.fill(option)
  }
  if (typeof option === 'function') {
    const position = new Vector3()
    return distances.map((_, vertex) => {
      const distance = option(position.fromArray(rest.positions, 3 * vertex), vertex)
      if (typeof distance !== 'number' || !(distance >= 0))
        throw invalid(`maxDistance of vertex ${vertex}`, distance, 'metres, 0 or more')
      return distance
    })
  }
  if (typeof option?.attribute !== 'string') {
    throw invalid('maxDistance', option, 'metres, a function, or { attribute } for painted weights')
  }
  const { attribute, scale } = merge('key of maxDistance', { attribute: '', scale: 1 }, option)
  checkNumber('maxDistance.scale', scale, 0, Infinity)
  const weights = originals.flatMap((mesh) => [...paintedWeights(mesh, attribute)])
  return distances.map((_, vertex) => (weights[vertex] > 0 ? weights[vertex] * scale : 0))
}

/**
 * Each piece is held along its top, and is freer the lower it hangs. Height counts rather than the way along the
 * cloth, so a coat's shoulders and outstretched sleeves stay with the body.
 */
function hanging(rest: RestMesh): Float32Array {
  const distances = new Float32Array(rest.first.length)
  for (const piece of findPieces(rest)) {
    const { up, worldHeight } = findDirections(rest, piece)
    for (const vertex of piece.vertices) {
      const depth = Math.max(0, 1 - HELD_BAND - up(vertex))
      distances[vertex] = SWING * worldHeight * depth * Math.min(1, depth / EASE)
    }
  }
  for (const vertex of selectVertices(rest, 'top')) distances[vertex] = 0
  return distances.map((_, vertex) => distances[rest.first[vertex]])
}

/** The first component of an attribute. GLTFLoader renames them, so the name in the artist's file is found too. */
function paintedWeights({ geometry: { attributes }, name: meshName }: Mesh, name: string): Float64Array {
  const loaded = name.toLowerCase().replace(/^color_0$/, 'color')
  const names = Object.keys(attributes)
  const found = [name, loaded, `_${loaded}`].find((candidate) => names.includes(candidate))
  if (!found) {
    const message = `maxDistance names the attribute "${name}", but the mesh "${meshName}" has only ${names.join(', ')}. In Blender, start its name with an underscore and export with Data > Mesh > Attributes on.`
    throw new DraperyError('unknown-name', message)
  }
  const weights = readAttribute(attributes[found], 1)
  const { count } = attributes.position
  if (weights.length !== count) {
    const message = `The maxDistance attribute "${name}" has ${weights.length} weights; give one for each of the ${count} vertices.`
    throw new DraperyError('invalid-mesh', message)
  }
  const bad = weights.findIndex((weight) => !(weight >= 0))
  if (bad >= 0) throw invalid(`Weight ${bad} of the attribute "${name}"`, weights[bad], 'a number, 0 or more')
  return weights
}

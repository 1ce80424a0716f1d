import { Vector3 } from 'three'
import { DraperyError, invalid, unknownName } from '#core'
import { readAttribute } from '../points.js'
import { warn } from '../warn.js'
import type { RestMesh } from './rest-mesh.js'
import { SIDES, type Side, selectSide } from './sides.js'

/**
 * Some vertices of a cloth: a side, indices into its geometry, a test of each rest position in the geometry's own
 * frame, or the name of an attribute of painted weights, of which 0.5 and up counts.
 */
export type VertexSelector =
  Side | ArrayLike<number> | ((position: Vector3, index: number) => boolean) | { attribute: string }

/** A painted weight from here up selects its vertex. */
const MIN_WEIGHT: number = 0.5

const warned: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** The vertices that a selector names, with their copies along seams, sorted. */
export function selectVertices(rest: RestMesh, selector: VertexSelector): Uint32Array {
  if (typeof selector === 'string') return named(rest, selector)
  if (typeof selector === 'function') {
    const position = new Vector3()
    return rest.withCopies(rest.used.filter((i) => selector(position.fromArray(rest.positions, 3 * i), i)))
  }
  if (typeof selector === 'object' && selector !== null) {
    if ('length' in selector) return rest.withCopies(listed(rest, selector))
    if ('attribute' in selector) return rest.withCopies(painted(rest, selector.attribute))
  }
  throw invalid('pin', selector, "a side such as 'top', an array of indices, a function, or { attribute }")
}

/** Says once for each `owner` that a pin holds nothing. An empty list is meant to, and is let be. */
export function warnIfEmpty(owner: object, selector: VertexSelector, selected: Uint32Array): void {
  if (selected.length > 0 || warned.has(owner) || (typeof selector === 'object' && 'length' in selector)) return
  warned.add(owner)
  const cause =
    typeof selector === 'function'
      ? "its function is false for all of them. It is given positions in the geometry's own frame, before any position, rotation or scale"
      : typeof selector === 'string'
        ? `the mesh has no "${selector}"`
        : `the attribute "${selector.attribute}" has no weight of ${MIN_WEIGHT} or more`
  warn(`a pin holds no vertices: ${cause}.`)
}

function named(rest: RestMesh, side: Side): Uint32Array {
  let vertices = rest.named.get(side)
  if (vertices) return vertices
  if (!SIDES.includes(side)) throw unknownName('pin', side, SIDES)
  vertices = rest.withCopies(selectSide(rest, side))
  rest.named.set(side, vertices)
  return vertices
}

function listed(rest: RestMesh, indices: ArrayLike<number>): number[] {
  const count = rest.first.length
  return Array.from(indices, (index) => {
    if (Number.isInteger(index) && index >= 0 && index < count) return index
    throw new DraperyError('invalid-index', `pin names vertex ${index}; use whole numbers from 0 to ${count - 1}.`)
  })
}

function painted({ geometry, used, first }: RestMesh, name: string): number[] {
  const names = Object.keys(geometry.attributes)
  if (!names.includes(name)) throw unknownName('pin attribute', name, names)
  const weights = readAttribute(geometry.attributes[name], 1)
  if (weights.length !== first.length) {
    const message = `The pin attribute "${name}" has ${weights.length} weights; give one for each of the ${first.length} vertices.`
    throw new DraperyError('invalid-mesh', message)
  }
  return used.filter((vertex) => weights[vertex] >= MIN_WEIGHT)
}

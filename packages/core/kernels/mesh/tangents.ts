// A tangent is a direction in the fabric. At rest it is written as t = a·e₁ + b·e₂ + c·n, with two edges e₁ and e₂ of a
// triangle at its vertex. Once those have moved, it is a·e₁ + b·e₂ made perpendicular to the new normal.
import { Ints } from '../lib/arrays'
import { minus } from '../lib/lanes'
import { along, cross, dot, length, point, scaled, unit, withW, wOf, xOf, yOf, zOf } from '../lib/point'
import { Tangents } from '../records/tangents'
import { TINY } from '../records/tolerances'

/** Ties each tangent to the largest triangle at its vertex. Where a normal is zero, the triangle's own is used. */
export function bindTangents(mesh: Tangents, corners: Ints, cornerCount: i32): void {
  for (let corner = 0; corner < cornerCount; corner++) {
    const first = corner - (corner % 3)
    const v = corners[corner]
    const next = corners[first + ((corner + 1) % 3)]
    const last = corners[first + ((corner + 2) % 3)]
    const e1 = edge(mesh, v, next)
    const e2 = edge(mesh, v, last)
    const given = mesh.normals.four(3 * v)
    const normal = unit(dot(given, given) > 0 ? given : cross(e1, e2))
    const area = dot(cross(e1, e2), normal)
    if (!(abs(area) > zOf(mesh.weights[v]))) continue
    // Cramer's rule.
    const tangent = mesh.tangents[v]
    mesh.weights[v] = point(dot(cross(tangent, e2), normal) / area, dot(cross(e1, tangent), normal) / area, abs(area))
    mesh.ends[2 * v] = next
    mesh.ends[2 * v + 1] = last
  }
}

export function carryTangents(mesh: Tangents): void {
  for (let v = 0, end = mesh.vertexCount; v < end; v++) {
    const weights = mesh.weights[v]
    const normal = mesh.normals.four(3 * v)
    const moved = along(
      scaled(edge(mesh, v, mesh.ends[2 * v]), xOf(weights)),
      edge(mesh, v, mesh.ends[2 * v + 1]),
      yOf(weights),
    )
    const tangent = along(moved, normal, -dot(moved, normal))
    const size = length(tangent)
    // A triangle with no area leaves the last tangent, since a shader cannot normalize zero.
    if (size > TINY) mesh.tangents[v] = withW(scaled(tangent, 1 / size), wOf(mesh.tangents[v]))
  }
}

function edge(mesh: Tangents, from: i32, to: i32): v128 {
  return minus(mesh.positions.four(3 * to), mesh.positions.four(3 * from))
}

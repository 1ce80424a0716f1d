// From particles to the vertices that are drawn. Normals are weighted by area, and are taken in the frame that is drawn
// in, so they hold under any scale or mirror.
import { int, mix, select, vec3, vec4 } from 'three/tsl'
import type { ComputeNode, Node } from 'three/webgpu'
import { TINY } from '#core'
import type { Buffers } from '../buffers.js'
import type { Table } from '../table.js'
import { type Float, forFan, type Int, kernel, type Vec3 } from './kernel.js'

export interface Drawing {
  /** For each vertex: its particle, and −1 if its faces wind against the surface, or else 1. */
  vertices: Table
  positions: Table
  normals: Table
  /** From the body's frame to the mesh's. */
  toMesh: Node<'mat4'>
  /** How far through the last step to draw. */
  blend: Float
}

export function drawKernel(buffers: Buffers, { vertices, positions, normals, toMesh, blend }: Drawing): ComputeNode {
  const placeOf = (particle: Int): Vec3 =>
    toMesh.mul(vec4(mix(buffers.started(particle), buffers.position(particle), blend), 1)).xyz
  return kernel('draw', vertices.attribute.count, (vertex) => {
    const { x: index, y: side } = vertices.row(vertex).toVar()
    const particle = int(index).toVar()
    const sum = vec3(0).toVar()
    forFan(buffers, particle, placeOf, (normal) => {
      sum.addAssign(normal)
    })
    // A vertex with no area around it faces up: a shader cannot normalize zero.
    const normal = select(sum.length().greaterThan(TINY), sum.normalize(), vec3(0, 1, 0))
    positions.row(vertex).assign(vec4(placeOf(particle), 1))
    normals.row(vertex).assign(vec4(normal.mul(side), 0))
  })
}

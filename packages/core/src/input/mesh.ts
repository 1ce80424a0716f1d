// Checks of meshes, and of lists that name their vertices.
import { DraperyError } from '../errors.js'
import type { MeshData, MeshSkin } from '../types.js'
import { checkInteger, checkKeys, firstOutside, invalid, isList } from './checks.js'
import { MAX_COORDINATE, MAX_JOINTS, MAX_VERTICES } from './limits.js'

/** A mesh whose arrays fit together. They may still be the caller's own. */
export interface CheckedMesh {
  positions: ArrayLike<number>
  indices: Int32Array
  uvs?: ArrayLike<number>
  skin?: CheckedSkin
}

/** The weights of each vertex sum to 1. */
export interface CheckedSkin {
  jointCount: number
  joints: Int32Array
  weights: Float32Array
}

export function readMesh(name: string, mesh: MeshData, maxTriangles: number): CheckedMesh {
  checkKeys(name, mesh, ['positions', 'indices', 'uvs'])
  const { positions, indices, uvs } = mesh
  if (!isList(positions) || positions.length < 9 || positions.length % 3 !== 0) {
    throw invalid(`${name}.positions`, positions, 'x, y and z for each of at least three vertices', 'invalid-mesh')
  }
  const vertexCount = positions.length / 3
  if (indices !== undefined && (!isList(indices) || indices.length < 3 || indices.length % 3 !== 0)) {
    throw invalid(`${name}.indices`, indices, 'three vertices for each of at least one triangle', 'invalid-mesh')
  }
  const corners = indices?.length ?? vertexCount
  checkCount(`${name} has`, Math.floor(corners / 3), 'triangles', maxTriangles)
  checkCount(`${name} has`, vertexCount, 'vertices', MAX_VERTICES)
  if (corners % 3 !== 0) {
    const message = `${name} has no indices, and its ${vertexCount} vertices do not make whole triangles. Give indices.`
    throw new DraperyError('invalid-mesh', message)
  }
  if (uvs !== undefined && (!isList(uvs) || uvs.length !== 2 * vertexCount)) {
    throw invalid(`${name}.uvs`, uvs, `two numbers for each of the ${vertexCount} vertices`, 'invalid-mesh')
  }
  checkFinite(`${name}.positions`, positions)
  if (uvs) checkFinite(`${name}.uvs`, uvs)
  if (indices) return { positions, uvs, indices: readVertices(`${name}.indices`, indices, vertexCount) }
  return { positions, uvs, indices: new Int32Array(vertexCount).map((_, vertex) => vertex) }
}

export function readSkin(name: string, skin: MeshSkin, vertexCount: number): CheckedSkin {
  checkKeys(name, skin, ['jointCount', 'joints', 'weights'])
  const jointCount = checkInteger(`${name}.jointCount`, skin.jointCount, 1, MAX_JOINTS)
  for (const key of ['joints', 'weights'] as const) {
    if (!isList(skin[key]) || skin[key].length !== 4 * vertexCount)
      throw invalid(`${name}.${key}`, skin[key], `four numbers for each of the ${vertexCount} vertices`, 'invalid-mesh')
    checkFinite(`${name}.${key}`, skin[key])
  }
  const { joints } = skin
  const weights = new Float32Array(4 * vertexCount)
  for (let first = 0; first < weights.length; first += 4) {
    let sum = 0
    for (let i = first; i < first + 4; i++) {
      const weight = skin.weights[i]
      if (weight < 0) throw invalid(`${name}.weights[${i}]`, weight, '0 or more')
      if (!isVertex(joints[i], jointCount))
        throw invalid(`${name}.joints[${i}]`, joints[i], `a joint from 0 to ${jointCount - 1}`, 'invalid-index')
      sum += weight
    }
    if (sum === 0) throw invalid(`${name}.weights[${first}]`, 0, 'over 0, as the other three of its vertex are 0')
    for (let i = first; i < first + 4; i++) weights[i] = skin.weights[i] / sum
  }
  return { jointCount, joints: Int32Array.from(joints), weights }
}

export function checkCount(subject: string, count: number, what: string, limit: number): void {
  if (count <= limit) return
  const message = `${subject} ${count} ${what}, and the limit is ${limit}. Use a coarser mesh.`
  throw new DraperyError('limit-exceeded', message)
}

/** Checks a list of x, y and z for each of `count` points. */
export function checkPoints(name: string, points: ArrayLike<number>, count: number): void {
  checkPointCount(name, points, count)
  checkFinite(name, points)
}

export function checkPointCount(name: string, points: ArrayLike<number>, count: number): void {
  if (!isList(points) || points.length !== 3 * count) {
    throw invalid(name, points, `x, y and z for each of the ${count} vertices`, 'invalid-mesh')
  }
}

export function checkFinite(name: string, values: ArrayLike<number>, most: number = MAX_COORDINATE): void {
  const index = firstOutside(values, most)
  if (index >= 0) throw invalid(`${name}[${index}]`, values[index], `a finite number within ±${most}`)
}

export function readVertices(name: string, vertices: ArrayLike<number>, vertexCount: number): Int32Array {
  if (!isList(vertices)) throw invalid(name, vertices, 'a list of vertex indices')
  for (let i = 0; i < vertices.length; i++) {
    if (!isVertex(vertices[i], vertexCount)) checkVertex(`${name}[${i}]`, vertices[i], vertexCount)
  }
  return new Int32Array(vertices)
}

export function checkVertex(name: string, vertex: number, vertexCount: number): void {
  if (isVertex(vertex, vertexCount)) return
  throw invalid(name, vertex, `the index of a vertex: a whole number from 0 to ${vertexCount - 1}`, 'invalid-index')
}

function isVertex(value: number, vertexCount: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < vertexCount
}

import { Box3, Matrix4, MeshBasicMaterial, PlaneGeometry, Raycaster, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { Network } from '#classic'
import { grabNetwork } from './drag-handle.js'
import { NetworkMesh } from './network-mesh.js'

function drawn(network, options, material = null) {
  const mesh = new NetworkMesh(network, material, options)
  mesh.update()
  mesh.updateMatrixWorld()
  return mesh
}

const vectors = (array) => Array.from({ length: array.length / 3 }, (_, i) => new Vector3().fromArray(array, 3 * i))
const placeIn = (part, i, y = 0) => new Vector3(0, y, 0).applyMatrix4(part.getMatrixAt(i, new Matrix4()))

/** A sheet of 7 by 3 points around half of the unit cylinder about y. */
function halfPipe() {
  const network = new Network()
  const sheet = network.addSheet({ columns: 7, rows: 3 })
  for (const [i, point] of sheet.points.entries()) {
    const angle = (Math.PI * (i % 7)) / 6
    point.set({ position: [-Math.cos(angle), -Math.floor(i / 7) / 2, Math.sin(angle)] })
  }
  return { network, sheet }
}

test('beads lie on the points, and rods run between them, as the network moves', () => {
  const network = new Network()
  network.addChain({ from: [0, 0, 0], to: [1, 0.2, 0.5], count: 5 })
  const mesh = drawn(network, { view: 'smooth' })
  network.advance(0.1)
  mesh.update()
  const [beads, rods] = mesh.children
  const points = vectors(network.positions)
  expect([beads.count, rods.count]).toEqual([5, 4])
  for (let i = 0; i < 4; i++) {
    expect(placeIn(beads, i + 1).distanceTo(points[i + 1])).toBeLessThan(1e-6)
    expect(placeIn(rods, i, -0.5).distanceTo(points[i])).toBeLessThan(1e-6)
    expect(placeIn(rods, i, 0.5).distanceTo(points[i + 1])).toBeLessThan(1e-6)
    const volume = rods.getMatrixAt(i, new Matrix4()).determinant()
    expect(volume / 0.004 ** 2).toBeCloseTo(points[i].distanceTo(points[i + 1]), 4)
  }
})

test('it starts empty, and follows links that are added or switched off', () => {
  const network = new Network()
  const mesh = drawn(network)
  const sheet = network.addSheet({ columns: 3, rows: 3 })
  mesh.update()
  expect(mesh.children[1].count).toBe(12 + 8 + 6)
  sheet.shear.set({ enabled: false })
  mesh.update()
  expect(mesh.children[1].count).toBe(12 + 6)
})

test('facets have the normals of their faces', () => {
  const { network } = halfPipe()
  const { geometry } = drawn(network, { view: 'facets' }).children[0]
  const expected = geometry.clone()
  expected.computeVertexNormals()
  expect(geometry.index.count).toBe(network.faces.length)
  expect(geometry.attributes.position.count).toBe(network.faces.length)
  for (const [i, value] of geometry.attributes.normal.array.entries()) {
    expect(value).toBeCloseTo(expected.attributes.normal.array[i], 5)
  }
})

test('a smooth surface passes through the points, and is far closer to the curve than its chords', () => {
  const { network } = halfPipe()
  const mesh = drawn(network, { view: 'smooth', smooth: 2 })
  const { geometry } = mesh.children[0]
  const vertices = vectors(geometry.attributes.position.array)
  expect(geometry.index.count).toBe(16 * network.faces.length)
  for (const [i, point] of vectors(network.positions).entries())
    expect(vertices[i].distanceTo(point)).toBeLessThan(1e-6)
  const middle = vertices.filter(({ x, y }) => Math.abs(x) < 0.8 && Math.abs(y + 0.5) < 0.01)
  expect(middle.length).toBeGreaterThan(10)
  const chordError = 1 - Math.cos(Math.PI / 12)
  for (const { x, z } of middle) expect(Math.abs(Math.hypot(x, z) - 1)).toBeLessThan(chordError / 5)
  const box = new Box3().setFromObject(mesh)
  expect(vertices.every((vertex) => box.containsPoint(vertex))).toBe(true)
})

test('a sheet has the UVs and the front of a plane', () => {
  const network = new Network()
  network.addSheet({ columns: 5, rows: 3 })
  const { attributes } = drawn(network, { view: 'smooth', smooth: 0 }).children[0].geometry
  const plane = new PlaneGeometry(1, 1, 4, 2).attributes
  expect(attributes.uv.array).toEqual(plane.uv.array)
  for (const normal of vectors(attributes.normal.array)) expect(normal.z).toBeCloseTo(1, 5)
})

test('an update reuses its buffers, also after the memory has grown, and after dispose it builds again', () => {
  const { network } = halfPipe()
  const mesh = drawn(network, { view: 'smooth' })
  const positions = () => mesh.children[0].geometry.attributes.position.array
  const [buffer, before] = [positions(), positions().slice()]
  const large = new Network()
  large.addSheet({ columns: 32, rows: 32 })
  drawn(large, { view: 'smooth', smooth: 3 }).dispose()
  buffer.fill(0)
  mesh.set({ view: 'smooth' })
  mesh.update()
  expect(positions()).toBe(buffer)
  expect(buffer).toEqual(before)
  mesh.dispose()
  expect(mesh.children).toEqual([])
  mesh.update()
  expect(positions()).toEqual(before)
})

test('a material replaces the colours by kind', () => {
  const material = new MeshBasicMaterial()
  const mesh = drawn(halfPipe().network, {}, material)
  expect(mesh.children.map((part) => [part.material, part.instanceColor])).toEqual([
    [material, null],
    [material, null],
  ])
  mesh.material = null
  mesh.update()
  expect(mesh.children[1].instanceColor).not.toBeNull()
})

test('rays and drags go through its transform', () => {
  const network = new Network({ gravity: [0, 0, 0] })
  const point = network.addPoint({ position: [1, 0, 0] })
  const mesh = drawn(network)
  mesh.position.y = 3
  mesh.scale.setScalar(2)
  mesh.updateMatrixWorld()
  const [hit] = new Raycaster(new Vector3(2.05, 3, 5), new Vector3(0, 0, -1)).intersectObject(mesh)
  grabNetwork(mesh, hit.point).moveTo(new Vector3(2, 3.2, 0))
  network.advance(0.05)
  expect(point.position[1]).toBeCloseTo(0.1, 6)
})

test.each([
  [{ view: 'smoth' }, /smooth/],
  [{ smooth: 5 }, /smooth.*0 to 4/],
  [{ pointRadius: Number.NaN }, /pointRadius/],
  [{ linkRadious: 1 }, /linkRadius/],
])('%o is refused', (options, message) => {
  expect(() => new NetworkMesh(new Network(), null, options)).toThrow(message)
})

test('what is no network is refused', () => {
  expect(() => new NetworkMesh(undefined)).toThrow(/network is undefined, but must be a Network/)
})

import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { Box3, Triangle, Vector3 } from 'three'
import { expect, test, vi } from 'vitest'
import { quadGltf, QUAD as RECTANGLE } from '../../tests/stories/quad-gltf.js'
import { dataFile } from '../../tests/support/data.js'
import { pickedFiles } from './chosen-files.js'
import { readFiles } from './read-files.js'
import { toModel } from './to-model.js'

const QUAD = '# café\nv 10 0 0\nv 14 0 0\nv 14 2.0 0\nv 10 2 0\nf 1 2 3 4\n'
const FITTED = [-0.5, -0.25, 0, 0.5, -0.25, 0, 0.5, 0.25, 0, -0.5, -0.25, 0, 0.5, 0.25, 0, -0.5, 0.25, 0]

const filesOf = (contents) => pickedFiles(Object.entries(contents).map(([name, content]) => new File([content], name)))
const read = async (content, name = 'model.obj', others = {}) =>
  toModel(await readFiles(filesOf({ [name]: content, ...others })))
const readGltf = (gltf, others = {}) =>
  read(JSON.stringify(gltf), 'model.gltf', { 'quad.bin': RECTANGLE.bytes, ...others })
// three reports the progress of a load with it.
vi.stubGlobal('ProgressEvent', Event)
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.for(
  Object.entries({
    'plain text': QUAD,
    'a byte-order mark before a vertex': `\ufeff${QUAD.slice(QUAD.indexOf('v'))}`,
    CRLF: QUAD.replaceAll('\n', '\r\n'),
    CR: QUAD.replaceAll('\n', '\r'),
    'UTF-16': utf16(`\ufeff${QUAD}`),
    'big-endian UTF-16': utf16(`\ufeff${QUAD}`).swap16(),
    'UTF-16 with no mark': utf16(QUAD),
    'Latin-1': Buffer.from(QUAD, 'latin1'),
    tabs: QUAD.replaceAll(' ', '\t'),
    'a continued line and a comment': QUAD.replace('3 4', '\\\n3 4 # the face'),
    'relative indices': QUAD.replace('1 2 3 4', '-4 -3 -2 -1'),
    normals: QUAD.replace('f 1 2 3 4', 'vn 0 0 1\nf 1//1 2//1 3//1 4//1'),
    'its face first': `f 1 2 3 4\n${QUAD.replace('f 1 2 3 4', '')}`,
    'weights and colours': QUAD.replace('v 10 0 0', 'v 10 0 0 1').replace('v 14 0 0', 'v 14 0 0 1 0.5 0'),
    'a loose edge': `${QUAD}l 1 3\n`,
  }),
)('an OBJ with %s is centred and fitted to a metre', async ([, content]) => {
  const { geometry } = await read(content)
  expect([...geometry.toNonIndexed().attributes.position.array]).toEqual(FITTED)
})

function trianglesOf({ index, attributes: { position } }) {
  return Array.from({ length: index.count / 3 }, (_, i) =>
    new Triangle().setFromAttributeAndIndices(position, ...index.array.subarray(3 * i, 3 * i + 3)),
  )
}
const normalOf = (triangle) => triangle.getNormal(new Vector3())
const near = (numbers) => numbers.map((x) => expect.closeTo(x, 5))

test.for([0, 1, 2, 3, 4, 5])('a concave face that starts at its corner %i is filled exactly', async (first) => {
  // An L of three squares, in the plane x = 5, which faces +x.
  const points = ['0 0', '2 0', '2 1', '1 1', '1 2', '0 2'].map((point) => `v 5 ${point}\n`)
  const { geometry } = await read(`${points.join('')}f ${points.map((_, i) => 1 + ((first + i) % 6)).join(' ')}`)
  const triangles = trianglesOf(geometry)
  expect(triangles.reduce((sum, triangle) => sum + triangle.getArea(), 0)).toBeCloseTo(3 / 4, 6)
  expect(triangles.map((triangle) => normalOf(triangle).x)).toEqual(near([1, 1, 1, 1]))
})

test('an OBJ takes its colours from its library, and says so if that is missing', async () => {
  const obj = `mtllib a.mtl b.mtl\n${QUAD.replace('f 1 2 3 4', 'usemtl red\nf 1 2 3\nusemtl blue\nf 1 3 4')}`
  const { materials } = await read(obj, 'model.obj', {
    'a.mtl': 'newmtl red\nKd 1 0 0',
    'B.MTL': 'newmtl blue\nKd 0 0 1',
  })
  expect(materials.map(({ color }) => color.getHexString())).toEqual(['ff0000', '0000ff'])
  expect((await readFiles(filesOf({ 'model.obj': obj }))).remarks).toEqual([
    expect.stringContaining('"a.mtl" and "b.mtl"'),
  ])
})

test('a library with no material in it is named', async () => {
  const { remarks } = await readFiles(filesOf({ 'model.obj': `mtllib a.mtl\n${QUAD}`, 'a.mtl': '' }))
  expect(remarks).toEqual([expect.stringContaining('cannot read "a.mtl"')])
})

test('of several models the first is read, and that is said', async () => {
  const { remarks } = await readFiles(filesOf({ 'b.obj': '', '._a.obj': '', 'a.obj': QUAD, 'notes.txt': '' }))
  expect(remarks).toEqual([expect.stringContaining('first of 2 models')])
})

/** Adds an accessor of floats to a glTF, in a buffer of its own, and returns its index. */
function addAccessor(gltf, type, count, values) {
  const bytes = Buffer.from(Float32Array.from(values).buffer)
  const buffer = gltf.buffers.push({ uri: `data:;base64,${bytes.toString('base64')}`, byteLength: bytes.length }) - 1
  const bufferView = gltf.bufferViews.push({ buffer, byteLength: bytes.length }) - 1
  return gltf.accessors.push({ bufferView, componentType: 5126, count, type }) - 1
}

test('every instance of a mesh is kept, in its place', async () => {
  const gltf = { ...quadGltf('quad.bin'), extensionsUsed: ['EXT_mesh_gpu_instancing'] }
  const TRANSLATION = addAccessor(gltf, 'VEC3', 3, [0, 0, 0, 3, 0, 0, 6, 0, 0])
  gltf.nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } }
  const { geometry } = await readGltf(gltf)
  const corners = [0, 4, 8].map((vertex) => geometry.attributes.position.getX(vertex))
  expect([geometry.index.count, geometry.groups.length, corners]).toEqual([18, 1, near([-4 / 8, -1 / 8, 2 / 8])])
})

test('tangents turn and mirror with their mesh, a mesh with none gets its own, and second UVs are kept', async () => {
  const gltf = quadGltf('quad.bin')
  const rich = structuredClone(gltf.meshes[0])
  const secondUvs = [0, 0.25, 0.5, 0.25, 0.5, 0.75, 0, 0.75]
  Object.assign(rich.primitives[0].attributes, {
    TANGENT: addAccessor(gltf, 'VEC4', 4, Array(4).fill([1, 0, 0, 1]).flat()),
    TEXCOORD_1: addAccessor(gltf, 'VEC2', 4, secondUvs),
  })
  gltf.meshes.push(rich)
  gltf.nodes = [{ mesh: 1, rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] }, { mesh: 1, scale: [-1, 1, 1] }, { mesh: 0 }]
  gltf.scenes[0].nodes = [0, 1, 2]
  const { geometry } = await readGltf(gltf)
  const { tangent, uv1 } = geometry.attributes
  const tangents = [0, 16, 32].map((at) => [...tangent.array.subarray(at, at + 4)])
  expect(tangents).toEqual(
    [
      [0, 1, 0, 1],
      [-1, 0, 0, -1],
      [1, 0, 0, 1],
    ].map(near),
  )
  expect([...uv1.array.subarray(0, 8)]).toEqual(secondUvs)
  expect(trianglesOf(geometry).map((triangle) => normalOf(triangle).z)).toEqual(near(Array(6).fill(1)))
})

test.for([
  ['empty.obj', '', /is empty/],
  ['letter.txt', 'Dear reader', /No triangles/],
  ['commas.obj', QUAD.replace('2.0', '2,5'), /Line 4, "v 14 2,5 0", needs numbers/],
  ['cut.obj', QUAD.replace('v 10 2 0\n', ''), /Line 5.*vertex that is not there/],
  ['point.obj', 'v 1 1 1\nf 1 1 1', /one place/],
  ['cut.glb', 'glTF\x02', /damaged/],
  ['split.gltf', JSON.stringify(quadGltf('points.bin')), /It lacks "points.bin"/],
  ['uv.obj', QUAD.replace('f 1', 'vt 0 0\nf 1/2'), /Line 7.*UV that is not there/],
  ['short.obj', QUAD.replace(' 3 4', ''), /Line 6.*fewer than three/],
  ['alone.bin', 'bytes', /no GLB, glTF or OBJ/],
  ['bare.gltf', JSON.stringify({ asset: { version: '2.0' } }), /No triangles/],
] as const)('%s is refused in plain words', async ([name, content, message]) => {
  await expect(read(content, name)).rejects.toThrow(message)
})

test.for([
  ['garments/newton_shirt.obj', 12_736],
  ['garments/makehuman/female_elegantsuit01.obj', 4_192],
  ['garments/mujoco_poncho.obj', 892],
  ['obstacles/BoxInterleaved.glb', 12],
] as const)('%s keeps its %i triangles', async ([name, triangles], context) => {
  const { geometry } = await read(readFileSync(dataFile(context, name)), basename(name))
  expect(geometry.index.count).toBe(3 * triangles)
  const size = new Box3().setFromBufferAttribute(geometry.attributes.position).getSize(new Vector3())
  expect(Math.max(...size)).toBeCloseTo(1, 5)
})

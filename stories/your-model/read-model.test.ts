import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { Box3, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { dataFile } from '../../tests/support/data.js'
import { readModel } from './read-model.js'

const QUAD = '# café\nv 10 0 0\nv 14 0 0\nv 14 2.0 0\nv 10 2 0\nf 1 2 3 4\n'
const FITTED = [-0.5, -0.25, 0, 0.5, -0.25, 0, 0.5, 0.25, 0, -0.5, -0.25, 0, 0.5, 0.25, 0, -0.5, 0.25, 0]

const read = (content: string | Buffer, name = 'model.obj') => readModel(new File([Buffer.from(content)], name))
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
    'a loose edge': `${QUAD}l 1 3\n`,
  }),
)('an OBJ with %s is centred and fitted to a metre', async ([, content]) => {
  const { geometry } = await read(content)
  expect([...geometry.attributes.position.array]).toEqual(FITTED)
})

const ELSEWHERE = JSON.stringify({
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 1] }],
  bufferViews: [{ buffer: 0, byteLength: 36 }],
  buffers: [{ uri: 'points.bin', byteLength: 36 }],
})

test.for([
  ['empty.obj', '', /No triangles/],
  ['letter.txt', 'Dear reader', /No triangles/],
  ['commas.obj', QUAD.replace('2.0', '2,5'), /Line 4, "v 14 2,5 0", needs numbers/],
  ['cut.obj', QUAD.replace('v 10 2 0\n', ''), /Line 5.*vertex that is not there/],
  ['point.obj', 'v 1 1 1\nf 1 1 1', /one place/],
  ['cut.glb', 'glTF\x02', /damaged/],
  ['split.gltf', ELSEWHERE, /another file, "points.bin"/],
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

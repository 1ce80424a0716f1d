const positions = Float32Array.of(0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 1, 0)
const indices = Uint32Array.of(0, 1, 2, 0, 2, 3)
const uvs = Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1)
const arrays = [positions, indices, uvs]

/** An upright rectangle of 2 by 1, and the bytes of its buffer. */
export const QUAD = {
  positions,
  indices,
  bytes: Uint8Array.from(arrays.flatMap(({ buffer }) => [...new Uint8Array(buffer)])),
}

const [FLOAT, UNSIGNED_INT] = [5126, 5125]

/** The JSON of a glTF that holds the rectangle, in a buffer at `uri`. */
export function quadGltf(uri: string): object {
  return {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 2 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: FLOAT, count: 4, type: 'VEC3', min: [0, 0, 0], max: [2, 1, 0] },
      { bufferView: 1, componentType: UNSIGNED_INT, count: 6, type: 'SCALAR' },
      { bufferView: 2, componentType: FLOAT, count: 4, type: 'VEC2' },
    ],
    bufferViews: arrays.map(({ byteLength }, i) => ({
      buffer: 0,
      byteOffset: arrays.slice(0, i).reduce((sum, array) => sum + array.byteLength, 0),
      byteLength,
    })),
    buffers: [{ uri, byteLength: QUAD.bytes.length }],
  }
}

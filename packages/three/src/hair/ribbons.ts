import {
  Box3,
  BufferAttribute,
  type BufferGeometry,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Sphere,
} from 'three'
import { HAIR_STRIDE } from './bind.js'

/** One strip, drawn once for each hair. Its `strip` attribute is the share of the way to the tip, and the side, -1 or 1. */
export class Ribbons extends InstancedBufferGeometry {
  /** The geometry that the user gave, for which this one stands. */
  scalp: BufferGeometry | null = null
  override boundingBox: Box3 = new Box3()
  override boundingSphere: Sphere = new Sphere()

  constructor(segments: number = 1, hairs?: Float32Array) {
    super()
    const strip: number[] = []
    const indices: number[] = []
    for (let i = 0; i <= segments; i++) strip.push(i / segments, -1, i / segments, 1)
    for (let i = 0; i < 2 * segments; i += 2) indices.push(i, i + 1, i + 2, i + 2, i + 1, i + 3)
    this.setIndex(indices).setAttribute('strip', new BufferAttribute(Float32Array.from(strip), 2))
    // three requires both. As zeros, they draw nothing in a pass that overrides the material.
    const zeros = new BufferAttribute(new Float32Array(6 * (segments + 1)), 3)
    this.setAttribute('position', zeros).setAttribute('normal', zeros)
    this.instanceCount = (hairs?.length ?? 0) / HAIR_STRIDE
    // `WebGPURenderer` wants every attribute that its shader reads, even with no hair to draw.
    const buffer = new InstancedInterleavedBuffer(hairs?.length ? hairs : new Float32Array(HAIR_STRIDE), HAIR_STRIDE)
    for (const [i, name] of ['follows', 'own', 'lock'].entries())
      this.setAttribute(name, new InterleavedBufferAttribute(buffer, 4, 4 * i))
  }

  /** The bounds are the strands', and are written with them. */
  override computeBoundingBox(): void {}

  override computeBoundingSphere(): void {}
}

/** The scalp that a hair's `geometry` is, or stands for. */
export function scalpOf(geometry: BufferGeometry): BufferGeometry | null {
  return geometry instanceof Ribbons ? geometry.scalp : geometry
}

import type { BufferAttribute, BufferGeometry, InterleavedBufferAttribute } from 'three'

type Attribute = BufferAttribute | InterleavedBufferAttribute | undefined

/** Tells cheaply whether a geometry is still the one seen before, with the same vertices and triangles. */
export class GeometryWatch {
  #geometry: BufferGeometry | null = null
  #position: Attribute
  #index: BufferAttribute | null = null
  #version: number = 0

  matches(geometry: BufferGeometry): boolean {
    return (
      geometry === this.#geometry &&
      geometry.attributes.position === this.#position &&
      geometry.index === this.#index &&
      versionOf(this.#position) === this.#version
    )
  }

  remember(geometry: BufferGeometry): void {
    this.#geometry = geometry
    this.#position = geometry.attributes.position
    this.#index = geometry.index
    this.#version = versionOf(this.#position)
  }

  forget(): void {
    this.#geometry = null
  }
}

function versionOf(attribute: Attribute): number {
  return attribute && 'data' in attribute ? attribute.data.version : (attribute?.version ?? 0)
}

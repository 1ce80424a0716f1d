import type { BufferAttribute, BufferGeometry } from 'three'
import { ATTRIBUTES } from './program.js'

interface Upload {
  buffer: WebGLBuffer
  attribute?: BufferAttribute
  version?: number
}

/** The buffers and the texture of one image's cloth. It does not outlive a loss of the context. */
export class GLMesh {
  readonly #gl: WebGL2RenderingContext
  readonly #texture: WebGLTexture
  /** One for each of `ATTRIBUTES`, and then the index. */
  readonly #uploads: Upload[]

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl
    this.#texture = gl.createTexture()
    this.#uploads = Array.from({ length: ATTRIBUTES.length + 1 }, () => ({ buffer: gl.createBuffer() }))
  }

  setPicture(picture: HTMLCanvasElement): void {
    const gl = this.#gl
    gl.bindTexture(gl.TEXTURE_2D, this.#texture)
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true)
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, picture)
    // The picture has the screen's own resolution, so mipmaps would only blur it.
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE)
  }

  /** Draws an indexed geometry of floats with the current program, and uploads the attributes that have changed. */
  draw({ attributes, index, drawRange }: BufferGeometry): void {
    if (!index) return
    const gl = this.#gl
    for (const [location, name] of ATTRIBUTES.entries()) {
      this.#bind(gl.ARRAY_BUFFER, this.#uploads[location], attributes[name] as BufferAttribute)
      gl.enableVertexAttribArray(location)
      gl.vertexAttribPointer(location, attributes[name].itemSize, gl.FLOAT, false, 0, 0)
    }
    this.#bind(gl.ELEMENT_ARRAY_BUFFER, this.#uploads[ATTRIBUTES.length], index)
    gl.bindTexture(gl.TEXTURE_2D, this.#texture)
    const type = index.array instanceof Uint16Array ? gl.UNSIGNED_SHORT : gl.UNSIGNED_INT
    gl.drawElements(gl.TRIANGLES, Math.min(index.count, drawRange.count), type, 0)
  }

  dispose(): void {
    this.#gl.deleteTexture(this.#texture)
    for (const { buffer } of this.#uploads) this.#gl.deleteBuffer(buffer)
  }

  #bind(target: GLenum, upload: Upload, attribute: BufferAttribute): void {
    this.#gl.bindBuffer(target, upload.buffer)
    if (upload.attribute === attribute && upload.version === attribute.version) return
    this.#gl.bufferData(target, attribute.array, attribute.usage)
    upload.attribute = attribute
    upload.version = attribute.version
  }
}

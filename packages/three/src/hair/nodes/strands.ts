import type { Node, TextureNode, UniformNode } from 'three/webgpu'
import type * as Language from '#tsl'
import { ROW, type StrandUniforms } from '../strand-shader.js'

/**
 * three's shading language. It is loaded on demand and passed around, not imported: a static import would reach users
 * of `WebGLRenderer`, and break the builds of those whose three lacks one of its names.
 */
export type TSL = typeof Language

export type Float = Node<'float'>
export type Int = Node<'int'>
export type Vec3 = Node<'vec3'>
export type Vec4 = Node<'vec4'>

/**
 * `STRAND_GLSL` as nodes: reads strands, and turns a line to the camera as a ribbon. Choices are made with `mix`, since
 * `select` compiles to branches, and a value that is first computed in one is not there for the other.
 */
export class StrandNodes {
  readonly tsl: TSL
  readonly strandPoints: TextureNode
  readonly guideTurns: TextureNode
  readonly guideSurface: TextureNode
  readonly pointsPerGuide: Int
  readonly strandsPerGuide: Int
  readonly spacing: Float
  /** The share of the way to the tip, and the side of the ribbon, -1 or 1. */
  readonly strip: Node<'vec2'>
  readonly headToView: Node<'mat3'>
  readonly #headToLocal: Node<'mat3'>
  readonly #sources: Map<{ value: unknown }, { value: unknown }> = new Map()

  constructor(tsl: TSL, uniforms: StrandUniforms) {
    const { attribute, int, mat3, modelViewMatrix, texture, uniform } = tsl
    const textureOf = (source: StrandUniforms['strandPoints']): TextureNode => this.#link(texture(source.value), source)
    this.tsl = tsl
    this.strandPoints = textureOf(uniforms.strandPoints)
    this.guideTurns = textureOf(uniforms.guideTurns)
    this.guideSurface = textureOf(uniforms.guideSurface)
    this.pointsPerGuide = int(this.uniform(uniforms.pointsPerGuide))
    this.strandsPerGuide = int(this.uniform(uniforms.strandsPerGuide))
    this.spacing = this.uniform(uniforms.spacing)
    this.strip = attribute<'vec2'>('strip', 'vec2')
    this.#headToLocal = this.#link(uniform(uniforms.headToLocal.value), uniforms.headToLocal)
    this.headToView = mat3(modelViewMatrix).mul(this.#headToLocal)
  }

  /** A node that has the value of a GLSL uniform, from each `update` on. */
  uniform(source: { value: number }): UniformNode<'float', number> {
    return this.#link(this.tsl.uniform(source.value), source)
  }

  update(): void {
    for (const [node, source] of this.#sources) node.value = source.value
  }

  pointOf(map: TextureNode, line: Int, point: Int): Vec4 {
    const { float, int, ivec2, textureLoad } = this.tsl
    const at = line.mul(this.pointsPerGuide).add(int(float(point).clamp(0, float(this.pointsPerGuide).sub(1))))
    const row = at.div(ROW)
    return textureLoad(map, ivec2(at.sub(row.mul(ROW)), row))
  }

  unit(v: Vec3): Vec3 {
    return v.mul(v.dot(v).add(1e-30).inverseSqrt())
  }

  rotate(q: Vec4, v: Vec3): Vec3 {
    return v.add(q.xyz.cross(q.xyz.cross(v).add(v.mul(q.w))).mul(2))
  }

  /** The Catmull-Rom spline through a strand, `f` of the way from point `i` to the next. */
  spline(strand: Int, i: Int, f: Float): { point: Vec3; slope: Vec3 } {
    const { float, mix } = this.tsl
    const [before, b, c, after] = [i.sub(1), i, i.add(1), i.add(2)].map(
      (point) => this.pointOf(this.strandPoints, strand, point).xyz,
    )
    const a = mix(b.mul(2).sub(c), before, float(i).saturate())
    const d = mix(c.mul(2).sub(b), after, float(this.pointsPerGuide.sub(i).sub(2)).saturate())
    const linear = c.sub(a)
    const square = a.mul(2).sub(b.mul(5)).add(c.mul(4)).sub(d)
    const cube = b.sub(c).mul(3).add(d).sub(a)
    return {
      point: cube.mul(f).add(square).mul(f).add(linear).mul(f.mul(0.5)).add(b),
      slope: cube.mul(f.mul(1.5)).add(square).mul(f).add(linear.mul(0.5)),
    }
  }

  /** The edge of a ribbon that is at least some pixels wide, in the frame of the mesh. */
  ribbonEdge(point: Vec3, tangent: Vec3, width: Float, pixels: Float): Vec3 {
    const { cameraProjectionMatrix, mix, modelViewMatrix, vec3, vec4, viewportSize } = this.tsl
    const seen = modelViewMatrix.mul(vec4(this.#headToLocal.mul(point), 1)).xyz
    // 1 for a perspective camera, and 0 for an orthographic one.
    const perspective = cameraProjectionMatrix.mul(vec4(0, 0, -1, 0)).w
    const focalLength = cameraProjectionMatrix.mul(vec4(0, 1, 0, 0)).y.abs()
    const pixel = mix(1, seen.z.abs(), perspective).mul(2).div(focalLength.mul(viewportSize.y))
    const sight = mix(vec3(0, 0, -1), seen, perspective)
    const across = this.unit(this.headToView.transpose().mul(this.headToView.mul(tangent).cross(sight)))
    return this.#headToLocal.mul(point.add(across.mul(width.max(pixels.mul(pixel)).mul(this.strip.y).mul(0.5))))
  }

  #link<T extends { value: unknown }>(node: T, source: { value: unknown }): T {
    this.#sources.set(node, source)
    return node
  }
}

import {
  BufferAttribute,
  type Camera,
  Color,
  InstancedMesh,
  Matrix4,
  MeshBasicMaterial,
  RingGeometry,
  Vector3,
} from 'three'

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()
const vector: Vector3 = /* @__PURE__ */ new Vector3()
const colour: Color = /* @__PURE__ */ new Color()

/** Dark at its inner edge and bright at its outer one, so that it reads on pale and on dark cloth. */
function twoToneRing(): RingGeometry {
  const ring = new RingGeometry(0.86, 1, 32, 3)
  const { count } = ring.attributes.position
  // Its vertices come circle by circle, from the inside.
  const shades = new Float32Array(3 * count).fill(1).fill(0.02, 0, (3 * count) / 2)
  return ring.setAttribute('color', new BufferAttribute(shades, 3))
}

/** Spheres as flat rings in one of three's own materials, for a renderer that has no GLSL. */
export class PlainRings extends InstancedMesh<RingGeometry, MeshBasicMaterial> {
  constructor(capacity: number) {
    super(twoToneRing(), new MeshBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }), capacity)
    this.frustumCulled = this.matrixWorldAutoUpdate = false
    this.renderOrder = 1
    this.setColorAt(0, colour)
  }

  /** Turns each ring to the camera, at its sphere's near side. Hues follow the levels as in `ringMaterial`. */
  show(spheres: ArrayLike<number>, levels: ArrayLike<number>, count: number, camera: Camera): void {
    for (let i = 0; i < count; i++) {
      matrix.extractRotation(camera.matrixWorld).scale(vector.setScalar(spheres[4 * i + 3]))
      for (let k = 0; k < 3; k++) matrix.elements[12 + k] = spheres[4 * i + k] + matrix.elements[8 + k]
      this.setMatrixAt(i, matrix)
      this.setColorAt(i, colour.setHSL(levels[i] < 0 ? 0.08 : 0.8 - 0.35 * levels[i], 0.9, 0.5))
    }
    this.count = count
    this.instanceMatrix.needsUpdate = true
    if (this.instanceColor) this.instanceColor.needsUpdate = true
  }

  override raycast(): void {}

  /** Leaves its parent, and frees its buffers. */
  discard(): void {
    for (const part of [this.removeFromParent(), this.geometry, this.material]) part.dispose()
  }
}

import {
  Color,
  DynamicDrawUsage,
  type InstancedBufferAttribute,
  InstancedMesh,
  type Intersection,
  type Raycaster,
  Sphere,
  SphereGeometry,
  Vector3,
} from 'three'
import type { Network } from '#classic'

const FREE_TINT: number = 0xf4ecdc
const FIXED_TINT: number = 0x2b2622
/** A fixed point is drawn this many times as large, so that it stands out under any material. */
const FIXED_SCALE: number = 1.4
/** A ray hits a point from this many radii away: a moving bead is a small target. */
const REACH: number = 2

const ball: Sphere = /* @__PURE__ */ new Sphere()
const touch: Vector3 = /* @__PURE__ */ new Vector3()

/** A ball for each point of a network. */
export class Beads extends InstancedMesh {
  /** The colours that it has when no material is given. */
  readonly tints: InstancedBufferAttribute | null
  readonly #network: Network
  readonly #radius: number

  constructor(network: Network, radius: number) {
    const count = network.points.length
    // A large network is seen from further away, so its balls need fewer faces.
    const rings = count > 100 ? 6 : 14
    super(new SphereGeometry(1, 2 * rings, rings), undefined, count)
    this.#network = network
    this.#radius = radius
    this.instanceMatrix.setUsage(DynamicDrawUsage)
    const matrices = this.instanceMatrix.array
    const tint = new Color()
    for (let i = 0; i < count; i++) {
      const fixed = network.fixed[i]
      matrices[16 * i] = matrices[16 * i + 5] = matrices[16 * i + 10] = fixed ? FIXED_SCALE * radius : radius
      this.setColorAt(i, tint.set(fixed ? FIXED_TINT : FREE_TINT))
    }
    this.tints = this.instanceColor
  }

  draw(): void {
    const { positions } = this.#network
    const matrices = this.instanceMatrix.array
    for (let i = 0; i < this.count; i++) {
      for (let k = 0; k < 3; k++) matrices[16 * i + 12 + k] = positions[3 * i + k]
    }
    this.instanceMatrix.needsUpdate = true
  }

  override raycast({ ray, near, far }: Raycaster, hits: Intersection[]): void {
    for (let i = 0; i < this.count; i++) {
      ball.center.fromArray(this.instanceMatrix.array, 16 * i + 12)
      ball.radius = REACH * this.#radius
      if (!ray.intersectSphere(ball.applyMatrix4(this.matrixWorld), touch)) continue
      const distance = ray.origin.distanceTo(touch)
      if (distance >= near && distance <= far)
        hits.push({ distance, point: ball.center.clone(), object: this, instanceId: i })
    }
  }

  free(): void {
    this.geometry.dispose()
    this.dispose()
  }
}

import { Matrix4, Quaternion, Vector3 } from 'three'
import { isJump, type Sampling } from './jumps.js'

/** The core's limits on scale and on metres from the origin. A pose beyond them is skipped, and is no error. */
const MIN_SCALE: number = 2e-6
const MAX_SCALE: number = 1e6
const MAX_DISTANCE: number = 1e8
/** A relative change of scale below this is rounding, and not worth a new rest shape. */
const STRETCH_TOLERANCE: number = 1e-5
/** A scale is even if it keeps this share of the volume that its largest factor would give on all three axes. */
const EVEN_SHARE: number = 0.999

type Triple = [number, number, number]

const x: Vector3 = /* @__PURE__ */ new Vector3()
const y: Vector3 = /* @__PURE__ */ new Vector3()
const z: Vector3 = /* @__PURE__ */ new Vector3()
const turn: Quaternion = /* @__PURE__ */ new Quaternion()
const scratch: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Whether a matrix is finite, not collapsed, and within the core's limits. A NaN fails every comparison. */
export function isUsable(matrix: Matrix4): boolean {
  const length = x.setFromMatrixColumn(matrix, 0).length()
  const area = x.cross(y.setFromMatrixColumn(matrix, 1)).length()
  const thinnest = Math.min(length, area / length, Math.abs(matrix.determinant()) / area)
  const distance = z.setFromMatrixPosition(matrix).length()
  return thinnest > MIN_SCALE && matrix.getMaxScaleOnAxis() < MAX_SCALE && distance < MAX_DISTANCE
}

/** Whether a matrix scales all axes alike, with or without a mirror. */
export function isEven(matrix: Matrix4): boolean {
  return Math.abs(matrix.determinant()) > EVEN_SHARE * matrix.getMaxScaleOnAxis() ** 3
}

/** Whether two stretches differ by more than a share of the first. */
export function stretchDiffers(a: Matrix4, b: Matrix4, share: number): boolean {
  const tolerance = share * a.getMaxScaleOnAxis()
  for (let i = 0; i < 12; i++) if (Math.abs(a.elements[i] - b.elements[i]) > tolerance) return true
  return false
}

/** A world matrix, split into what the core takes. */
class Placement {
  readonly position: Vector3 = new Vector3()
  readonly quaternion: Quaternion = new Quaternion()
  readonly scale: Vector3 = new Vector3(1, 1, 1)

  copy(other: Placement): void {
    this.position.copy(other.position)
    this.quaternion.copy(other.quaternion)
    this.scale.copy(other.scale)
  }
}

/**
 * Follows a world matrix from frame to frame, as a rigid pose times a stretch.
 * Unlike three's `decompose`, the split is exact under shear, which any turned child of a stretched parent has.
 */
export class TransformTracker {
  /** The last usable matrix. */
  readonly matrix: Matrix4 = new Matrix4()
  /** What is left of `matrix` without its pose: scale, shear and mirror. */
  readonly stretch: Matrix4 = new Matrix4()
  /** Counts the changes of `stretch`. */
  stretchVersion: number = 0
  /** Where the frame began, and where it ends. */
  readonly from: Placement = new Placement()
  readonly to: Placement = new Placement()
  /** The result of `seek`. */
  readonly pose: { position: Triple; quaternion: [...Triple, number] } = {
    position: [0, 0, 0],
    quaternion: [0, 0, 0, 1],
  }
  readonly scale: Triple = [1, 1, 1]
  /** What the last `read` found. */
  moved: boolean = false
  jumped: boolean = false
  #seen: boolean = false

  /** Takes a new sample. Returns false, and stays where it was, if the matrix is not finite or has collapsed. */
  read(matrix: Matrix4, sampling?: Sampling): boolean {
    const { from, to } = this
    const usable = isUsable(matrix)
    this.moved = usable && !(this.#seen && matrix.equals(this.matrix))
    this.jumped = false
    if (this.moved || !sampling?.midFrame) from.copy(to)
    if (!this.moved) return usable

    this.#split(matrix)
    if (!this.#seen || !sampling) {
      this.#seen = true
      this.skipMotion()
      return true
    }
    this.jumped = isJump(from, to, sampling)
    if (sampling.midFrame && !this.jumped) from.copy(to)
    return true
  }

  /** Makes the frame begin where it ends, so that the last move is not swept. */
  skipMotion(): void {
    this.from.copy(this.to)
    this.seek(1)
  }

  /** Sets `pose` and `scale` to their values `progress` of the way through the frame. */
  seek(progress: number): void {
    const { from, to, pose } = this
    x.lerpVectors(from.position, to.position, progress).toArray(pose.position)
    // A scale cannot pass through 0 on its way to a mirror image.
    x.lerpVectors(from.scale, to.scale, from.scale.z * to.scale.z > 0 ? progress : 1).toArray(this.scale)
    turn.copy(from.quaternion)
    if (!turn.equals(to.quaternion)) turn.slerp(to.quaternion, progress)
    turn.toArray(pose.quaternion)
  }

  /** Gram-Schmidt on the matrix's axes; a mirror ends up in the sign of z. */
  #split(matrix: Matrix4): void {
    const { to } = this
    this.matrix.copy(matrix)
    x.setFromMatrixColumn(matrix, 0).normalize()
    z.crossVectors(x, y.setFromMatrixColumn(matrix, 1)).normalize()
    scratch.makeBasis(x, y.crossVectors(z, x), z)
    to.position.setFromMatrixPosition(matrix)
    to.quaternion.setFromRotationMatrix(scratch).normalize()

    const next = scratch.transpose().multiply(matrix).setPosition(0, 0, 0).elements
    if (!stretchDiffers(scratch, this.stretch, STRETCH_TOLERANCE)) return
    this.stretch.copy(scratch)
    this.stretchVersion++
    to.scale.set(next[0], next[5], next[10])
  }
}

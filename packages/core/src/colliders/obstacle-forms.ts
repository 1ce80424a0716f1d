import { AffineRecord, FormRecord, type PoserRecord } from '../generated/records.js'
import { MAX_COORDINATE } from '../input/limits.js'
import { type CheckedSkin, checkPoints } from '../input/mesh.js'
import { checkSize, type WeldedMesh } from '../mesh/welded-mesh.js'
import type { Arena } from '../wasm/arena.js'

/** Metres, beyond its own size, that a shape may be from its origin before that follows. */
const MAX_OFFSET: number = 2

/** xyz for each vertex, as 32-bit floats about an origin. */
class Vertices {
  readonly at: number
  readonly origin: Float64Array = new Float64Array(3)
  /** Metres that one has moved at most, from those that the obstacle had reached. */
  travel: number = 0

  constructor(at: number) {
    this.at = at
  }
}

export class Form extends FormRecord {
  /** In the collider's frame. */
  readonly origin: Float64Array = new Float64Array(3)
  vertices!: Vertices
  /** −1 if its joints mirror it, and else 1. */
  handedness: number = 1
}

/** The shapes of a mesh collider in its own frame. A new one is built beside the two in use, so a bad one changes nothing. */
export class ObstacleForms {
  /** The one that it has, and the one that it takes in the next step. */
  reached: Form
  goal: Form
  /** 0 unless it is skinned. */
  readonly jointCount: number
  private readonly arena: Arena
  private readonly mesh: WeldedMesh
  private readonly poser: PoserRecord
  private readonly forms: Form[] = []
  private readonly buffers: Vertices[] = []
  /** The vertices, rounded up to whole batches of four. */
  private readonly room: number
  /** An origin's xyz, four times. */
  private readonly pattern: number
  /** The joints' matrices in the goal, and the joint that tells whether they mirror the mesh. */
  private readonly matrices: Float64Array
  private readonly leadJoint: number
  /** What the boxes that are bound to joints were fitted to. */
  private bound: Vertices | undefined

  constructor(arena: Arena, mesh: WeldedMesh, poser: PoserRecord, positions: ArrayLike<number>, skin?: CheckedSkin) {
    const { input } = mesh
    this.arena = arena
    this.mesh = mesh
    this.poser = poser
    this.room = (input.vertexCount + 3) & ~3
    this.pattern = arena.words(12)
    this.jointCount = skin?.jointCount ?? 0
    this.leadJoint = skin?.joints[skin.weights.findIndex((weight) => weight > 0)] ?? 0
    this.matrices = new Float64Array(16 * this.jointCount).map((_, i) => Number((i % 16) % 5 === 0))
    if (skin) {
      const [joints, weights] = [arena.ints(skin.joints), arena.floats(skin.weights)]
      arena.build(() => arena.heap.kernels.bindPoser(poser.at, joints, weights, skin.jointCount))
    }
    const form = this.addForm()
    form.vertices = this.addBuffer()
    form.vertices.origin.set([input.originX, input.originY, input.originZ].map(Math.fround))
    this.reached = this.goal = form
    this.stage(form.vertices, positions)
    this.fit(form, form.vertices)
    if (skin) this.fitJoints(form, this.matrices)
  }

  /** Takes xyz for each vertex, which it checks. */
  deform(positions: ArrayLike<number>): void {
    const vertices = this.spareBuffer()
    vertices.origin.set(this.goal.vertices.origin)
    if (!this.stage(vertices, positions)) return
    const form = this.spareForm()
    this.fit(form, vertices)
    if (this.followShape(form)) {
      this.stage(vertices, positions)
      this.fit(form, vertices)
    }
    this.checkSize(form)
    if (this.jointCount > 0) this.fitJoints(form, this.matrices)
    this.goal = form
  }

  /** Takes a column-major 4 × 4 matrix for each joint. */
  pose(matrices: ArrayLike<number>): void {
    let same = true
    for (let i = 0; same && i < matrices.length; i++) same = matrices[i] === this.matrices[i]
    if (same) return
    const form = this.spareForm()
    form.vertices = this.goal.vertices
    form.coordinates = form.vertices.at
    this.fitJoints(form, matrices)
    this.checkSize(form)
    this.matrices.set(matrices)
    this.goal = form
  }

  /** Copies the positions in, and returns whether they differ from the goal's. Either way of copying gives the same bits. */
  private stage(vertices: Vertices, positions: ArrayLike<number>): boolean {
    const { f32, kernels } = this.arena.heap
    const { origin } = vertices
    const at = vertices.at >> 2
    const { length } = positions
    const direct = positions instanceof Float32Array
    if (direct) f32.set(positions, at)
    else {
      checkPoints('positions', positions, length / 3)
      for (let i = 0; i < length; i += 3) {
        f32[at + i] = positions[i] - origin[0]
        f32[at + i + 1] = positions[i + 1] - origin[1]
        f32[at + i + 2] = positions[i + 2] - origin[2]
      }
    }
    for (let i = length; i < 3 * this.room; i++) f32[at + i] = f32[at + i - 3]
    for (let i = 0; i < 12; i++) f32[(this.pattern >> 2) + i] = direct ? origin[i % 3] : 0
    if (this.bound === vertices) this.bound = undefined
    const found = kernels.centreCoordinates(vertices.at, this.goal.vertices.at, this.room, this.pattern, MAX_COORDINATE)
    if (found < 0) checkPoints('positions', positions, length / 3)
    return found !== 0
  }

  private fit(form: Form, vertices: Vertices): void {
    const { f32, kernels } = form.heap
    const earlier = this.reached.vertices
    form.vertices = vertices
    form.coordinates = vertices.at
    form.origin.set(vertices.origin)
    for (let axis = 0; axis < 3; axis++) f32[form.shiftAt + axis] = earlier.origin[axis] - vertices.origin[axis]
    kernels.fitForm(this.poser.at, this.mesh.surface.tree, form.at, earlier.at)
    vertices.travel = form.travel
  }

  /** Moves the origin of a form's vertices into their box, if that has left it behind. Returns whether it did. */
  private followShape({ boxes, heap: { f32 }, vertices }: Form): boolean {
    const at = boxes >> 2
    let far = false
    for (let axis = 0; axis < 3; axis++)
      far ||= Math.max(f32[at + axis], -f32[at + 4 + axis]) > MAX_OFFSET + f32[at + 4 + axis] - f32[at + axis]
    for (let axis = 0; far && axis < 3; axis++) {
      const origin = vertices.origin[axis]
      vertices.origin[axis] = Math.fround(Math.max(origin + f32[at + axis], Math.min(origin + f32[at + 4 + axis], 0)))
    }
    return far
  }

  /** The form's origin is where the lead joint takes that of the vertices, so its joints keep their digits anywhere. */
  private fitJoints(form: Form, matrices: ArrayLike<number>): void {
    const { leadJoint, poser, reached } = this
    const { f32, kernels } = form.heap
    const { origin, vertices } = form
    const x = vertices.origin[0]
    const y = vertices.origin[1]
    const z = vertices.origin[2]
    for (let axis = 0, i = 16 * leadJoint; axis < 3; axis++, i++) {
      origin[axis] = matrices[i] * x + matrices[i + 4] * y + matrices[i + 8] * z + matrices[i + 12]
      f32[form.shiftAt + axis] = reached.origin[axis] - origin[axis]
    }
    const at = form.joints >> 2
    for (let joint = 0; joint < this.jointCount; joint++) {
      for (let axis = 0, i = 16 * joint; axis < 3; axis++, i++) {
        for (let k = i; k < i + 12; k += 4) f32[at + k] = matrices[k]
        f32[at + i + 12] = matrices[i] * x + matrices[i + 4] * y + matrices[i + 8] * z + matrices[i + 12] - origin[axis]
      }
    }
    if (this.bound !== vertices) kernels.fitBones(poser.at, vertices.at)
    this.bound = vertices
    kernels.fitSkinnedForm(poser.at, this.mesh.surface.tree, form.at, reached.at)

    const lead = at + 16 * leadJoint
    let determinant = 0
    for (let axis = 0; axis < 3; axis++) {
      const a = lead + ((axis + 1) % 3)
      const b = lead + ((axis + 2) % 3)
      determinant += f32[lead + axis] * (f32[a + 4] * f32[b + 8] - f32[b + 4] * f32[a + 8])
    }
    form.handedness = determinant < 0 ? -1 : 1
    if (vertices !== reached.vertices) form.travel += vertices.travel * Math.cbrt(Math.abs(determinant))
  }

  private checkSize({ boxes, heap: { f32 } }: Form): void {
    const at = boxes >> 2
    checkSize(
      Math.sqrt((f32[at + 4] - f32[at]) ** 2 + (f32[at + 5] - f32[at + 1]) ** 2 + (f32[at + 6] - f32[at + 2]) ** 2),
    )
  }

  private spareForm(): Form {
    const { forms, goal, reached } = this
    for (let i = 0; i < forms.length; i++) if (forms[i] !== goal && forms[i] !== reached) return forms[i]
    return this.addForm()
  }

  private spareBuffer(): Vertices {
    const { buffers, goal, reached } = this
    for (let i = 0; i < buffers.length; i++)
      if (buffers[i] !== goal.vertices && buffers[i] !== reached.vertices) return buffers[i]
    return this.addBuffer()
  }

  private addForm(): Form {
    const { arena, jointCount } = this
    const form = arena.record(Form)
    form.boxes = arena.points(2 * this.poser.upperCount)
    form.joints = jointCount && arena.bytes(jointCount * AffineRecord.bytes)
    this.forms.push(form)
    return form
  }

  private addBuffer(): Vertices {
    // A vertex is loaded with the float that follows it.
    const vertices = new Vertices(this.arena.words(3 * this.room + 1))
    this.buffers.push(vertices)
    return vertices
  }
}

import { DraperyError } from '../errors.js'
import { CollisionMeshRecord, type SurfaceRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import type { Arena } from '../wasm/arena.js'
import type { Body } from './body.js'

/** Seconds for which crossings are nudged while their number does not fall. Some have no way out, and should lie still. */
const MAX_NUDGE_TIME: number = 2

/** Room for contacts starts with this many, and grows by this factor. */
const FIRST_CONTACTS: number = 64
const CONTACT_GROWTH: number = 1.5

/** A body as other meshes meet it, and what continuous collision has learnt of it so far. */
export class CollisionMesh extends CollisionMeshRecord {
  /** Substeps since its last pass. */
  age: number = 0
  /** Cells that it may move before its next pass. Its first pass comes at once, and sets this. */
  passDistance: number = 0
  /** Whether it needs a pass at once. */
  urgent: boolean = true
  /** Whether it may cross something. It is then searched for tangles at each step. */
  suspect: boolean = true
  /** The tangles that its island last had, if it was the first member. They are still there when it sleeps. */
  crossings: number = 0
  /** The fewest crossings that it has had since it became suspect, and the steps since then. */
  fewestCrossings: number = Infinity
  stepsWithoutProgress: number = 0
  private epoch: number = -1
  private readonly arena: Arena
  private contactArena: Arena | undefined

  constructor(arena: Arena, body: Body, surface: SurfaceRecord, driven: boolean) {
    super(
      arena.heap,
      arena.build(() => arena.heap.kernels.buildCollisionMesh(body.at, surface.at, Number(driven))),
    )
    this.arena = arena
    if (!driven) this.heap.kernels.restartPaths(this.at)
  }

  /** Starts afresh in a new epoch. */
  catchUp(epoch: number, selfCollision: boolean): void {
    if (epoch !== this.epoch) this.restart(epoch, selfCollision)
  }

  /** A method of its own, since one with a closure allocates whenever it is called. */
  private restart(epoch: number, selfCollision: boolean): void {
    const { kernels } = this.heap
    if (selfCollision) this.contours ||= this.arena.build(() => kernels.buildContours(this.at))
    kernels.restartPaths(this.at)
    this.epoch = epoch
    kernels.forgetContacts(this.at)
    this.age = 0
    this.urgent = true
    this.suspect = true
    this.fewestCrossings = Infinity
  }

  /** The kernels ask for this. A world that has no memory left drops the contacts that do not fit, and steps on. */
  growContacts(): void {
    const capacity = Math.min(Math.ceil(CONTACT_GROWTH * this.contactCapacity) || FIRST_CONTACTS, this.maxContacts)
    const arena = this.arena.branch()
    try {
      const at = arena.bytes(capacity * this.contactBytes)
      this.heap.copy(at, this.contacts, this.contactCount * this.contactBytes)
      this.contactArena?.free()
      this.contactArena = arena
      this.contacts = at
      this.contactCapacity = capacity
    } catch (error) {
      arena.free()
      if (!(error instanceof DraperyError)) throw error
      this.maxContacts = this.contactCapacity
    }
  }

  /** Has the next substep list its contacts anew, since some may point at what is no longer near. */
  dropContacts(): void {
    this.urgent ||= this.contactCount > 0
    this.heap.kernels.forgetContacts(this.at)
  }

  /** Whether it has crossings that nudging has given up on. */
  isStuck({ timeStep }: WorldSettings): boolean {
    return this.suspect && this.stepsWithoutProgress * timeStep >= MAX_NUDGE_TIME
  }

  /** Notes that it may have been let through something. */
  doubt(): void {
    if (!this.suspect) this.fewestCrossings = Infinity
    this.suspect = true
  }
}

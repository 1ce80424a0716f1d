import { uniform } from 'three/tsl'
import { type Node, type UniformNode, Vector3 } from 'three/webgpu'
import { Table } from './table.js'

export const STENCIL_ROWS: number = 4
export const SHAPE_ROWS: number = 7

/** All that the shaders know of one cloth. Places are in its body's frame. `layout/` writes it, and `shaders/` reads it. */
export class Buffers {
  /** Every position, then every position a substep ago, then every position when the step began. */
  readonly motion: Table
  /** For each particle: the diagonal of its drag tensor, the rest of that, and the air's move in a substep. */
  readonly air: Table
  /** x counts the substeps of this step that are done. A uniform cannot change within one submission. */
  readonly clock: Table = new Table('clock')
  /** For each particle, the rows that hold its triangles; then, for each of those, the two other corners. */
  readonly fans: Table = new Table('fans')
  /** For each particle: a pin and the length of cloth to it, twice. The pin is −1 for none, and the length 0 for its own. */
  readonly tethers: Table = new Table('tethers')
  /** For each stencil: its particles, padded with −1; their weights; their gains; its rest length and firmness. */
  readonly stencils: Table = new Table('stencils')
  /** For each particle of each thread: itself, its inverse mass, and the rest square and compliance of the spring to it. */
  readonly threads: Table = new Table('threads')
  /** The first and the end of what each invocation solves, in `stencils` and in `threads`. */
  readonly stencilRuns: Table = new Table('stencilRuns')
  readonly threadRuns: Table = new Table('threadRuns')
  /** What the forward sweep leaves for each row of `threads`: the span and the multiplier, and then the coupling. */
  readonly sweeps: Table = new Table('sweeps')
  /** For each pin: where it starts the step, and where it ends it. */
  readonly pins: Table = new Table('pins')
  /** For each grab: its target and its particle. */
  readonly grabs: Table = new Table('grabs')
  /** For each grab and each particle, the length of cloth between them. */
  readonly grabTethers: Table = new Table('grabTethers')
  /** For each wave in the wind: its frequency and its phase; its amplitude. */
  readonly eddies: Table = new Table('eddies')
  /** For each collider: its size and kind; position, quaternion and stretch as the step starts, and as it ends. */
  readonly shapes: Table = new Table('shapes')

  readonly count: UniformNode<'int', number> = uniform(0, 'int')
  readonly grabCount: UniformNode<'int', number> = uniform(0, 'int')
  readonly eddyCount: UniformNode<'int', number> = uniform(0, 'int')
  readonly shapeCount: UniformNode<'int', number> = uniform(0, 'int')
  readonly substeps: UniformNode<'float', number> = uniform(0)
  /** These are the core's, from its records of a body and of its forces. */
  readonly substep: UniformNode<'float', number> = uniform(0)
  readonly slack: UniformNode<'float', number> = uniform(0)
  readonly thickness: UniformNode<'float', number> = uniform(0)
  readonly retention: UniformNode<'float', number> = uniform(0)
  readonly drag: UniformNode<'float', number> = uniform(0)
  readonly gravity: UniformNode<'vec3', Vector3> = uniform(new Vector3())
  readonly wind: UniformNode<'vec3', Vector3> = uniform(new Vector3())

  constructor(count: number) {
    this.count.value = count
    this.motion = new Table('motion', 3 * count)
    this.air = new Table('air', 3 * count)
  }

  get tables(): Table[] {
    return Object.values(this).filter((member) => member instanceof Table)
  }

  position(particle: Node<'int'>): Node<'vec3'> {
    return this.motion.row(particle).xyz
  }

  previous(particle: Node<'int'>): Node<'vec3'> {
    return this.motion.row(particle.add(this.count)).xyz
  }

  started(particle: Node<'int'>): Node<'vec3'> {
    return this.motion.row(particle.add(this.count.mul(2))).xyz
  }
}

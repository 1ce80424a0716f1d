import { resizeAll } from '../resize.js'

/** The piece of a point that belongs to no sheet or chain. */
export const LOOSE: number = -1

/** Every point of a network, in one array for each property. Vectors take three numbers a point. */
export class PointTable {
  count: number = 0
  positions: Float64Array = new Float64Array()
  velocities: Float64Array = new Float64Array()
  forces: Float64Array = new Float64Array()
  masses: Float64Array = new Float64Array()
  /** 0 for a point that no force moves: one that is fixed, or held. */
  inverseMasses: Float64Array = new Float64Array()
  fixed: Uint8Array = new Uint8Array()
  /** How many grabs hold each point. */
  holds: Uint32Array = new Uint32Array()
  /** What `reset` goes back to. */
  firstPositions: Float64Array = new Float64Array()
  firstVelocities: Float64Array = new Float64Array()
  /** The state in which the present step began. */
  oldPositions: Float64Array = new Float64Array()
  oldVelocities: Float64Array = new Float64Array()
  oldForces: Float64Array = new Float64Array()
  /** A point's place on the mesh: its sheet or chain, named by its first point, and its column and row there. */
  pieces: Int32Array = new Int32Array()
  columns: Int32Array = new Int32Array()
  rows: Int32Array = new Int32Array()

  /** Makes room for more points, and returns the index of the first. */
  grow(added: number): number {
    const first = this.count
    this.count += added
    resizeAll(this, ['positions', 'velocities', 'forces', 'firstPositions', 'firstVelocities'], 3 * this.count)
    resizeAll(this, ['oldPositions', 'oldVelocities', 'oldForces'], 3 * this.count)
    resizeAll(this, ['masses', 'inverseMasses', 'fixed', 'holds', 'pieces', 'columns', 'rows'], this.count)
    this.pieces.fill(LOOSE, first)
    return first
  }

  /** Follows a change of a point's mass, or of whether it is fixed or held. */
  refresh(i: number): void {
    this.inverseMasses[i] = this.fixed[i] || this.holds[i] ? 0 : 1 / this.masses[i]
    if (this.fixed[i]) this.velocities.fill(0, 3 * i, 3 * i + 3)
  }

  save(): void {
    this.oldPositions.set(this.positions)
    this.oldVelocities.set(this.velocities)
    this.oldForces.set(this.forces)
  }

  restore(): void {
    this.positions.set(this.oldPositions)
    this.velocities.set(this.oldVelocities)
    this.forces.set(this.oldForces)
  }

  reset(): void {
    this.positions.set(this.firstPositions)
    this.velocities.set(this.firstVelocities)
    this.forces.fill(0)
    for (let i = 0; i < this.count; i++) this.refresh(i)
  }
}

import { asArray, DraperyError, invalid, type Vec3 } from '#core'
import { checkPoint } from '../input/brick-options.js'
import { checkTotal } from '../input/limits.js'
import type { State } from '../state.js'
import type { Point, PointSettings } from '../types.js'
import { vectorAt } from '../vector.js'

/** A user's view of one row of the point table. */
class PointHandle implements Point {
  readonly index: number
  readonly #state: State

  constructor(state: State, index: number) {
    this.index = index
    this.#state = state
  }

  get position(): Vec3 {
    return vectorAt(this.#state.points.positions, this.index)
  }

  get velocity(): Vec3 {
    return vectorAt(this.#state.points.velocities, this.index)
  }

  get force(): Vec3 {
    return vectorAt(this.#state.points.forces, this.index)
  }

  get mass(): number {
    return this.#state.points.masses[this.index]
  }

  get fixed(): boolean {
    return this.#state.points.fixed[this.index] === 1
  }

  set(settings: PointSettings): void {
    checkPoint(settings)
    writePoint(this.#state, this.index, settings, this.#state.time === 0)
  }
}

/** Adds `count` points, whose settings are already checked. */
export function addPoints(state: State, count: number, settingsOf: (i: number) => PointSettings): Point[] {
  checkTotal('points', state.points.count + count)
  const first = state.points.grow(count)
  state.points.masses.fill(1, first)
  for (let i = 0; i < count; i++) {
    writePoint(state, first + i, settingsOf(i), true)
    state.pointHandles.push(new PointHandle(state, first + i))
  }
  state.topologyVersion++
  return state.pointHandles.slice(first)
}

function writePoint(
  state: State,
  i: number,
  { position, velocity, mass, fixed }: PointSettings,
  isStart: boolean,
): void {
  const { points } = state
  if (position) points.positions.set(asArray(position), 3 * i)
  if (position && isStart) points.firstPositions.set(asArray(position), 3 * i)
  if (velocity) points.velocities.set(asArray(velocity), 3 * i)
  if (velocity && isStart) points.firstVelocities.set(asArray(velocity), 3 * i)
  if (mass !== undefined) points.masses[i] = mass
  if (fixed !== undefined && Number(fixed) !== points.fixed[i]) {
    points.fixed[i] = Number(fixed)
    state.topologyVersion++
  }
  points.refresh(i)
}

/** The index of a point, which has to be one of this network's. */
export function indexOf(state: State, name: string, point: Point): number {
  if (!(point instanceof PointHandle)) throw invalid(name, point, 'a point, as addPoint returns it')
  if (state.pointHandles[point.index] === point) return point.index
  throw new DraperyError('invalid-use', `${name} belongs to another network. Use a point of this one.`)
}

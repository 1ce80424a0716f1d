import { Clock, checkNumber, checkVector, DraperyError } from '#core'
import type { Vec3 } from '#core-public'
import { addChain } from './bricks/chain.js'
import { addFaces } from './bricks/face.js'
import { grab } from './bricks/hold.js'
import { addLinks } from './bricks/link.js'
import { addPoints, indexOf } from './bricks/point.js'
import { addSheet } from './bricks/sheet.js'
import { addObstacle } from './contacts/obstacle.js'
import { measureEnergy } from './forces/energy.js'
import { checkLink, checkPoint } from './input/brick-options.js'
import { HUGE } from './input/limits.js'
import { checkName, readSettings } from './input/network-options.js'
import { stableTimeStep } from './integrators/stable-step.js'
import { integrators } from './names.js'
import { State } from './state.js'
import { step } from './step.js'
import type {
  Chain,
  ChainOptions,
  Divergence,
  EnergyParts,
  Grab,
  Grid,
  Integrator,
  Link,
  LinkOptions,
  NetworkOptions,
  Obstacle,
  ObstacleOptions,
  Point,
  PointOptions,
  Sheet,
  SheetOptions,
} from './types.js'

/**
 * Points, the links between them, and the forces on them. Its arrays are live and exactly as long as their contents:
 * read them again when `topologyVersion` changes.
 */
export class Network {
  readonly #state: State = new State()
  readonly #clock: Clock = new Clock()
  readonly #sheets: Sheet[] = []

  constructor(options: NetworkOptions = {}) {
    this.set(options)
  }

  /** Every option, as it is now. */
  get settings(): Readonly<Required<Omit<NetworkOptions, 'gravity' | 'wind'>> & { gravity: Vec3; wind: Vec3 | false }> {
    return this.#state.settings
  }

  /** Seconds simulated since the start, or the last `reset`. */
  get time(): number {
    return this.#state.time
  }

  /** Whether the motion blew up. The last good state then stays, and steps do nothing until `reset`. */
  get diverged(): boolean {
    return this.#state.divergence !== undefined
  }

  get divergence(): Divergence | undefined {
    return this.#state.divergence
  }

  get points(): readonly Point[] {
    return this.#state.pointHandles
  }

  get links(): readonly Link[] {
    return this.#state.linkHandles
  }

  get sheets(): readonly Sheet[] {
    return this.#sheets
  }

  get grid(): Grid {
    return this.#state.grid
  }

  /** Counts up when a point, link or face is added, a link is switched, or a point is fixed or freed. */
  get topologyVersion(): number {
    return this.#state.topologyVersion
  }

  /** xyz for each point. */
  get positions(): Float64Array {
    return this.#state.points.positions
  }

  get velocities(): Float64Array {
    return this.#state.points.velocities
  }

  get forces(): Float64Array {
    return this.#state.points.forces
  }

  /** For each point, 1 if it is fixed. */
  get fixed(): Uint8Array {
    return this.#state.points.fixed
  }

  /** Two point indices for each link. */
  get linkEnds(): Uint32Array {
    return this.#state.links.ends
  }

  /** For each link, an index into `linkKinds`. */
  get linkKinds(): Uint8Array {
    return this.#state.links.kinds
  }

  /** For each link, 0 if it is switched off. */
  get linkEnabled(): Uint8Array {
    return this.#state.links.enabled
  }

  get restLengths(): Float64Array {
    return this.#state.links.restLengths
  }

  /** Three point indices for each face. */
  get faces(): Uint32Array {
    return this.#state.faces
  }

  set(options: NetworkOptions): void {
    this.#state.configure(readSettings(options, this.#state.settings))
  }

  addPoint(options: PointOptions): Point {
    checkPoint(options)
    checkVector('position', options.position)
    return addPoints(this.#state, 1, () => options)[0]
  }

  addLink(a: Point, b: Point, options: LinkOptions = {}): Link {
    checkLink(options)
    return addLinks(this.#state, this.#indicesOf('link', [a, b]), 'plain', options).links[0]
  }

  /** A triangle, which catches the wind and can be drawn. */
  addFace(a: Point, b: Point, c: Point): void {
    addFaces(this.#state, this.#indicesOf('face', [a, b, c]))
  }

  addChain(options: ChainOptions): Chain {
    return addChain(this.#state, options)
  }

  addSheet(options: SheetOptions = {}): Sheet {
    const sheet = addSheet(this.#state, options)
    this.#sheets.push(sheet)
    return sheet
  }

  addObstacle(options: ObstacleOptions): Obstacle {
    return addObstacle(this.#state, options)
  }

  /** Takes hold of a point, free or fixed. */
  grab(point: Point): Grab {
    return grab(this.#state, indexOf(this.#state, 'The point to grab', point))
  }

  step(): void {
    step(this.#state, 1)
  }

  /** Takes as many steps as fit, up to `maxStepsPerAdvance`, and returns their number. The rest carries over. */
  advance(seconds: number): number {
    const { timeStep, maxStepsPerAdvance } = this.#state.settings
    const count = this.#clock.advance(checkNumber('seconds', seconds, 0, HUGE) / timeStep, maxStepsPerAdvance)
    for (let taken = 0; taken < count; taken++) {
      step(this.#state, count - taken)
      if (this.diverged) return taken
    }
    return count
  }

  /** Joules in all. */
  energy(): number {
    const { kinetic, elastic, gravitational } = this.energyParts()
    return kinetic + elastic + gravitational
  }

  energyParts(): EnergyParts {
    return measureEnergy(this.#state)
  }

  /** A safe estimate in seconds. `Infinity` for implicit Euler, and 0 for explicit Euler on undamped springs. */
  stableTimeStep(integrator: Integrator = this.settings.integrator): number {
    return stableTimeStep(this.#state, checkName('integrator', integrator, integrators))
  }

  /** Puts every point back as it started, and clears `diverged`. Settings, pins and obstacles stay. */
  reset(): void {
    const state = this.#state
    state.points.reset()
    for (const { point, target } of state.holds) target.load(state.points.positions, point)
    state.time = this.#clock.remainder = 0
    state.divergence = undefined
  }

  #indicesOf(brick: string, points: Point[]): number[] {
    const indices = points.map((point, i) => indexOf(this.#state, `Point ${'abc'[i]} of the ${brick}`, point))
    const repeated = indices.find((index, i) => indices.indexOf(index) < i)
    if (repeated === undefined) return indices
    throw new DraperyError('invalid-use', `The ${brick} joins point ${repeated} to itself. Give it different points.`)
  }
}

// Gravity, damping and wind. Real wind is never even, and even wind holds cloth as still as a board, so a few seeded
// waves travel with it: short ones across it that make cloth flutter, and long ones along it that are its gusts.
import { EDDY_COUNT, EddyRecord, ForcesRecord } from '../generated/records.js'
import type { WindSettings, WorldSettings } from '../input/world-options.js'
import { seededRandom } from '../math/random.js'
import type { Fabric, Vec3 } from '../types.js'
import { type Arena, padded } from '../wasm/arena.js'

/** kg/m³. */
const AIR_DENSITY: number = 1.2
/** The wavelengths of flutter, as shares of the cloth's size. */
const FLUTTER_LENGTHS: readonly number[] = [0.8, 0.55, 0.37]
/** The speed of each of those waves across the wind, and the speed at which it travels, as shares of the wind's. */
const FLUTTER_STRENGTH: number = 0.14
const FLUTTER_SPEED: number = 0.7
/** Cycles a step. Any faster, and flutter would be seen as flicker. */
const MAX_FLUTTER_RATE: number = 0.15
/** Seconds. No two are in a simple ratio, so the pattern does not repeat. */
const GUST_PERIODS: readonly number[] = [7.3, 3.1, 1.7, 0.9]
/** Shares of the wind's speed, at the strongest gusts. */
const GUST_STRENGTHS: readonly number[] = [0.45, 0.35, 0.2, 0.12]

/** Where the wind meets a cloth. */
export interface Exposure {
  /** In the body's frame. */
  centre: Vec3
  size: number
}

export class Air {
  readonly forces: ForcesRecord
  /** Whether wind moves the cloth, which then never sleeps. */
  blowing: boolean = false
  private readonly eddy: EddyRecord
  private readonly seed: number

  constructor(arena: Arena, particleCount: number, seed: number) {
    this.seed = seed
    this.forces = arena.record(ForcesRecord)
    this.eddy = arena.record(EddyRecord, EDDY_COUNT)
    this.forces.eddies = this.eddy.at
    this.forces.air = arena.points(3 * padded(particleCount))
    const random = seededRandom(~seed)
    for (let index = 0; index < EDDY_COUNT; index++) this.eddy.setVector(this.view(index).phaseAt, random(), 0, 0)
  }

  tune(world: WorldSettings, wind: WindSettings, fabric: Pick<Fabric, 'drag' | 'density'>, exposure: Exposure): void {
    const { forces } = this
    forces.setVector(forces.gravityAt, ...world.gravity)
    forces.setVector(forces.windAt, ...wind.velocity)
    forces.timeStep = world.timeStep
    forces.drag = (0.5 * AIR_DENSITY * fabric.drag) / fabric.density
    this.blowing = fabric.drag > 0 && Math.hypot(...wind.velocity) > 0
    forces.eddyCount = this.blowing ? (wind.gusts > 0 ? EDDY_COUNT : FLUTTER_LENGTHS.length) : 0
    if (this.blowing) this.shapeEddies(wind, exposure, world.timeStep)
  }

  private shapeEddies({ velocity, gusts }: WindSettings, { centre, size }: Exposure, timeStep: number): void {
    const speed = Math.hypot(...velocity)
    const direction = windAxes(velocity)
    const random = seededRandom(this.seed)
    const spread = (): number => 2 * random() - 1
    FLUTTER_LENGTHS.forEach((share, index) => {
      const density = 1 / (share * size)
      const rate = Math.min(FLUTTER_SPEED * speed * density, MAX_FLUTTER_RATE / timeStep)
      const strength = FLUTTER_STRENGTH * speed
      const waves = direction(density, 0.3 * density * spread(), 0.5 * density * spread())
      this.setEddy(index, waves, rate, direction(0, strength, strength * (index % 2 ? -0.6 : 0.6)), centre)
    })
    GUST_PERIODS.forEach((period, index) => {
      const strength = GUST_STRENGTHS[index] * gusts * speed
      const waves = direction(1 / (period * Math.max(speed, 1)), 0, 0)
      const sway = direction(strength, 0.5 * strength * spread(), 0.25 * strength * spread())
      this.setEddy(FLUTTER_LENGTHS.length + index, waves, 1 / period, sway, centre)
    })
  }

  /** The phase at the cloth's centre is kept, so that a wind may change at every frame. */
  private setEddy(index: number, waves: Vec3, rate: number, amplitude: Vec3, centre: Vec3): void {
    const eddy = this.view(index)
    const { f32 } = eddy.heap
    for (let axis = 0; axis < 3; axis++)
      f32[eddy.phaseAt] += (f32[eddy.frequencyAt + axis] - waves[axis]) * centre[axis]
    eddy.setVector(eddy.frequencyAt, ...waves, rate)
    eddy.setVector(eddy.amplitudeAt, ...amplitude)
  }

  private view(index: number): EddyRecord {
    this.eddy.at = this.forces.eddies + index * EddyRecord.bytes
    return this.eddy
  }
}

/** Makes vectors from their parts along the wind, level across it, and across both. */
function windAxes(velocity: Vec3): (along: number, aside: number, up: number) => Vec3 {
  const speed = Math.hypot(...velocity)
  const [x, y, z] = velocity.map((part) => part / speed)
  const level = Math.hypot(x, z)
  const [cos, sin] = level > 0 ? [x / level, z / level] : [1, 0]
  return (along, aside, up) => [
    along * x - aside * sin - up * y * cos,
    along * y + up * level,
    along * z + aside * cos - up * y * sin,
  ]
}

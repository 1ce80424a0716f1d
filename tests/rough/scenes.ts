// Seeded scenes in which a random cloth is handled roughly for a while, and then left alone.
import {
  type Cloth,
  type FabricName,
  fabrics,
  type MeshData,
  type Quaternion,
  type Shape,
  type Vec3,
  World,
} from 'drapery/core'
import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  SphereGeometry,
  TorusGeometry,
  Quaternion as Turn,
} from 'three'
import type { IndexedMesh } from '../../bench/metrics.js'
import { grid, range, seededRandom } from '../../packages/core/testing/meshes.js'

export interface RoughScene {
  /** What the seed has chosen, for a report. */
  name: string
  world: World
  cloth: Cloth
  fabric: FabricName
  selfCollision: boolean
  /** The surfaces of the obstacles that stand still, a hair inside their shapes. */
  solids: IndexedMesh[]
  /** m/s of the fastest thing that drives the cloth. */
  drivingSpeed: number
  /** Moves hands and colliders to where they are at a time. They have let go, and left, after HANDLING_TIME. */
  handle(seconds: number): void
}

export const HANDLING_TIME: number = 2
/** Metres: the height from which the cloth falls. */
export const HEIGHT: number = 1

class Dice {
  readonly next: () => number
  constructor(seed: number) {
    this.next = seededRandom(seed)
  }
  between(low: number, high: number): number {
    return low + (high - low) * this.next()
  }
  pick<T>(values: readonly T[]): T {
    return values[Math.floor(this.next() * values.length)]
  }
  turn(): Quaternion {
    const parts = range(4).map(() => this.between(-1, 1))
    const [x, y, z, w] = parts.map((part) => part / Math.hypot(...parts))
    return [x, y, z, w]
  }
}

/** An analytic shape or its mesh, and the geometry that both have. */
function randomShape(dice: Dice): { name: string; shape: Shape; geometry: BufferGeometry } {
  const [radius, length] = [dice.between(0.04, 0.2), dice.between(0.1, 0.5)]
  const size: Vec3 = [2 * radius, dice.between(0.02, 0.3), length]
  const [shape, geometry] = dice.pick<() => [Shape, BufferGeometry]>([
    () => [{ type: 'sphere', radius }, new SphereGeometry(radius, 16, 12)],
    () => [{ type: 'box', size }, new BoxGeometry(...size)],
    () => [{ type: 'capsule', radius: radius / 2, length }, new CapsuleGeometry(radius / 2, length, 4, 12)],
    () => [{ type: 'cylinder', radius, height: size[1] }, new CylinderGeometry(radius, radius, size[1], 16)],
    () => [{ type: 'cylinder', radius, radiusTop: 0, height: length }, new CylinderGeometry(0, radius, length, 16)],
    () => [{ type: 'torus', radius, tube: radius / 4 }, new TorusGeometry(radius, radius / 4, 8, 20)],
  ])()
  if (dice.next() < 0.6) return { name: shape.type, shape, geometry }
  const { positions, indices } = arraysOf(geometry)
  return { name: `${shape.type} mesh`, shape: { type: 'mesh', positions, indices }, geometry }
}

function arraysOf({ attributes, index }: BufferGeometry): IndexedMesh {
  return { positions: attributes.position.array.slice(), indices: index?.array ?? [] }
}

/** A level sheet, with oblong cells or irregular triangles. */
function randomSheet(dice: Dice): { name: string; mesh: MeshData; edge: number[] } {
  const [columns, rows] = [Math.round(dice.between(7, 20)), Math.round(dice.between(10, 30))]
  const [width, depth] = [dice.between(0.5, 1.2), dice.between(0.5, 1.2)]
  const jitter = dice.next() < 0.3 ? 0.3 : 0
  const mesh = grid(columns, rows, (u, v) => [
    width * (u - 0.5 + dice.between(-jitter, jitter) / columns),
    HEIGHT,
    depth * (v - 0.5 + dice.between(-jitter, jitter) / rows),
  ])
  return { name: `${columns}×${rows}${jitter ? ' irregular' : ''}`, mesh, edge: range(columns) }
}

type Handling = Pick<RoughScene, 'name' | 'drivingSpeed' | 'handle'>

function yank(dice: Dice, _world: World, cloth: Cloth): Handling {
  const speed = dice.between(1, 20)
  const vertex = Math.floor((dice.next() * cloth.positions.length) / 3)
  const goals = range(4).map(() => [dice.between(-1.2, 1.2), dice.between(0, 1.6), dice.between(-1.2, 1.2)])
  let held: { grab: ReturnType<Cloth['grab']>; place: number[]; at: number } | undefined
  const handle = (seconds: number): void => {
    if (seconds >= HANDLING_TIME) held?.grab.remove()
    if (seconds < 0.6 || seconds >= HANDLING_TIME) return
    held ??= { grab: cloth.grab(vertex), place: [...cloth.positions.slice(3 * vertex, 3 * vertex + 3)], at: seconds }
    const { grab, place, at } = held
    const way = goals[Math.floor(3 * seconds) % 4].map((x, axis) => x - place[axis])
    const share = Math.min(1, (speed * (seconds - at)) / Math.hypot(...way) || 0)
    const [x, y, z] = place.map((from, axis) => from + share * way[axis])
    held = { grab, place: [x, y, z], at: seconds }
    grab.moveTo([x, y, z])
  }
  return { name: `yanked at ${speed.toFixed(0)} m/s`, drivingSpeed: speed, handle }
}

function strike(dice: Dice, world: World): Handling {
  const { name, shape } = randomShape(dice)
  const [speed, heading, y] = [dice.between(3, 12), dice.between(0, 2 * Math.PI), dice.between(0.3, 0.9)]
  const placeAt = (seconds: number): Vec3 => {
    const way = speed * (Math.min(seconds, HANDLING_TIME) - 0.9)
    return [way * Math.cos(heading), y + Math.max(0, way - 1), way * Math.sin(heading)]
  }
  const mover = world.addCollider({ shape, position: placeAt(0), quaternion: dice.turn() })
  const handle = (seconds: number): void =>
    seconds < HANDLING_TIME ? mover.moveTo({ position: placeAt(seconds) }) : mover.remove()
  return { name: `struck by a ${name} at ${speed.toFixed(0)} m/s`, drivingSpeed: speed * Math.SQRT2, handle }
}

function dropBall(dice: Dice, world: World): Handling {
  const [mass, y] = [10 ** dice.between(-0.5, 1.3), dice.between(1.5, 3)]
  const position: Vec3 = [dice.between(-0.2, 0.2), y, dice.between(-0.2, 0.2)]
  const ball = world.addCollider({ shape: { type: 'sphere', radius: dice.between(0.06, 0.15) }, mass, position })
  // A ball that has rolled off would roll on for a long time.
  const handle = (seconds: number): void => void (seconds >= HANDLING_TIME && ball.remove())
  return { name: `hit by a ball of ${mass.toFixed(1)} kg`, drivingSpeed: Math.sqrt(2 * 9.81 * y), handle }
}

/** `models` are other meshes to choose from, each of about a metre and above HEIGHT. */
export function roughScene(seed: number, models: Record<string, MeshData> = {}): RoughScene {
  const dice = new Dice(seed)
  const rate = dice.pick([30, 60, 60, 60, 120, 240, 480])
  const world = new World({ timeStep: 1 / rate })
  world.addCollider({ shape: { type: 'plane' } })
  const obstacles = range(dice.pick([1, 2])).map(() => {
    const { name, shape, geometry } = randomShape(dice)
    const position: Vec3 = [dice.between(-0.3, 0.3), dice.between(0.2, 0.6), dice.between(-0.3, 0.3)]
    const [x, y, z, w] = dice.turn()
    world.addCollider({ shape, position, quaternion: [x, y, z, w] })
    const placed = geometry
      .scale(0.999, 0.999, 0.999)
      .applyQuaternion(new Turn(x, y, z, w))
      .translate(...position)
    return { name, solid: arraysOf(placed) }
  })

  const [sheet, model] = [randomSheet(dice), dice.next() < 0.08 ? dice.pick(Object.keys(models)) : undefined]
  const fabric = dice.pick(Object.keys(fabrics) as FabricName[])
  const selfCollision = dice.next() < 0.35
  const resolution = dice.pick([{}, {}, {}, { refine: { levels: 1 } }, { edgeLength: 0.06 }])
  const pins = model ? [] : dice.pick([[], [], sheet.edge, [0, sheet.edge.length - 1]])
  const cloth = world.addCloth({ mesh: model ? models[model] : sheet.mesh, fabric, selfCollision, pins, ...resolution })
  const { name, ...handling } = dice.pick([yank, yank, strike, strike, dropBall])(dice, world, cloth)
  const traits = [
    model ?? sheet.name,
    fabric,
    selfCollision && 'selfCollision',
    ...Object.keys(resolution),
    `${pins.length} pins`,
  ]
  return {
    name: `${traits.filter(Boolean).join(', ')} at ${rate} Hz on ${obstacles.map((one) => one.name).join(' and ')}, ${name}`,
    world,
    cloth,
    fabric,
    selfCollision,
    solids: obstacles.map(({ solid }) => solid),
    ...handling,
  }
}

// Engine-neutral scenes, shared by the benchmarks and the tests. Units are SI, and +y is up.

export type Point = [x: number, y: number, z: number]

/** Seconds in a frame. */
export const DT: number = 1 / 60
/** Frames in a run: five seconds, in which the scenes come to rest. */
export const FRAMES = 300
/** m/s². */
export const GRAVITY = 9.81
/** kg/m², a medium cotton. */
export const AREAL_DENSITY = 0.2

interface Ball {
  radius: number
  kinematic: boolean
  /** `frame` may be fractional. */
  centreAt(frame: number): Point
}

export interface Scene {
  /** Vertices along a side. */
  n: number
  positions: Float32Array
  triangles: Uint32Array
  /** Warp and weft edges, as pairs of vertices: the ones that stretch is measured on. */
  structural: Uint32Array
  /** Both diagonals of every quad. */
  shear: Uint32Array
  /** Edges that skip one vertex. */
  bend: Uint32Array
  /** Metres between neighbours. */
  spacing: number
  /** kg. */
  vertexMass: number
  /** The collision radius around the surface, in metres. */
  thickness: number
  /** dv/dt = -damping * v. */
  damping: number
  friction: number
  pins: number[]
  floor: boolean
  sphere: Ball | null
  selfCollision: boolean
  obstacle?: { positions: ArrayLike<number>; indices: ArrayLike<number> }
}

/** The part of a scene that describes its cloth. */
export type ClothPiece = Pick<
  Scene,
  'positions' | 'triangles' | 'structural' | 'shear' | 'vertexMass' | 'thickness' | 'damping' | 'friction' | 'pins'
>

/** A 1 m × 1 m sheet of n × n vertices. Vertex `i * n + j` sits at `place(u, v)`, with u and v in [0, 1]. */
export function sheet(n: number, place: (u: number, v: number) => Point): Scene {
  const positions = new Float32Array(n * n * 3)
  const triangles: number[] = []
  const structural: number[] = []
  const shear: number[] = []
  const bend: number[] = []
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const a = i * n + j
      positions.set(place(i / (n - 1), j / (n - 1)), a * 3)
      if (i + 1 < n) structural.push(a, a + n)
      if (j + 1 < n) structural.push(a, a + 1)
      if (i + 2 < n) bend.push(a, a + 2 * n)
      if (j + 2 < n) bend.push(a, a + 2)
      if (i + 1 === n || j + 1 === n) continue
      const [b, c, d] = [a + n, a + n + 1, a + 1]
      shear.push(a, c, b, d)
      if ((i + j) % 2 === 0) triangles.push(a, b, c, a, c, d)
      else triangles.push(a, b, d, b, c, d)
    }
  }
  return {
    n,
    positions,
    triangles: Uint32Array.from(triangles),
    structural: Uint32Array.from(structural),
    shear: Uint32Array.from(shear),
    bend: Uint32Array.from(bend),
    spacing: 1 / (n - 1),
    vertexMass: AREAL_DENSITY / (n * n),
    thickness: 0.005,
    damping: 0.1,
    friction: 0.5,
    pins: [],
    floor: false,
    sphere: null,
    selfCollision: false,
  }
}

/** A level sheet that swings down from two corners. */
function hang(n: number): Scene {
  return { ...sheet(n, (u, v) => [v - 0.5, 1.5, u - 0.5]), pins: [0, n - 1] }
}

/** A level sheet that falls on a ball above the floor. */
function drape(n: number): Scene & { sphere: Ball } {
  return {
    ...sheet(n, (u, v) => [v - 0.5, 1, u - 0.5]),
    floor: true,
    sphere: { radius: 0.25, kinematic: false, centreAt: () => [0, 0.5, 0] },
  }
}

/** A level sheet that falls on a model, which is about 70 cm high and stands on the floor. */
export function model(n: number, obstacle: Scene['obstacle']): Scene {
  return { ...sheet(n, (u, v) => [v - 0.5, 0.8, u - 0.5]), floor: true, obstacle }
}

/**
 * The ball crosses the plane of the sheet at frame `lead + phase`. It covers 33 cm a frame, so at
 * phase 0.5 it is 17 cm short of the sheet on one frame and 17 cm past it on the next.
 */
function fastBall(
  n: number,
  { phase = 0.5, lead = 30 }: { phase?: number; lead?: number } = {},
): Scene & { sphere: Ball; impactFrame: number } {
  const impactFrame = lead + phase
  const zAt = (frame: number): number => Math.min(Math.max((frame - impactFrame) * 20 * DT, -3), 3)
  return {
    ...sheet(n, (u, v) => [v - 0.5, 1.5 - u, 0]),
    pins: Array.from({ length: n }, (_, j) => j),
    sphere: { radius: 0.05, kinematic: true, centreAt: (frame) => [0, 1, zAt(frame)] },
    impactFrame,
  }
}

/** Three degrees off vertical, with a 1 cm ripple so that it buckles instead of toppling flat. */
function pile(n: number): Scene {
  const tilt = (3 * Math.PI) / 180
  const ripple = (u: number, v: number): number => 0.01 * Math.sin(6 * Math.PI * u + v)
  return {
    ...sheet(n, (u, v) => [v - 0.5, 0.1 + u * Math.cos(tilt), u * Math.sin(tilt) + ripple(u, v)]),
    floor: true,
    selfCollision: true,
  }
}

export const scenes = { hang, drape, 'fast-ball': fastBall, pile }

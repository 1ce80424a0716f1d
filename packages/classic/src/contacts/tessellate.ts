import { type CheckedMesh, type CheckedShape, MAX_SIZE } from '#core'
import type { SolidSettings } from '../input/obstacle-options.js'
import { Vector } from '../vector.js'

/** Facets around a circle. They fall short of it by 0.5% of its radius. */
const SEGMENTS: number = 32

/** A point of an outline that is spun around the y axis, and the angle of its normal above the horizontal. */
type OutlinePoint = readonly [radius: number, y: number, slope: number]

/** Where a corner is on the bare shape, and which way the margin moves it. */
interface Corner {
  position: Vector
  normal: Vector
}

/** The triangles of an obstacle in its own axes, scaled and with their margin, as xyz for each corner of each. */
export function tessellate({ shape, mesh, scale, margin }: SolidSettings): Float64Array {
  const triangles = mesh ? meshCorners(mesh) : shapeCorners(shape)
  // A mirror turns each triangle over.
  if (scale[0] * scale[1] * scale[2] < 0) triangles.reverse()
  const stretch = new Vector().set(...scale)
  const corners = new Float64Array(3 * triangles.length)
  for (const [i, { position, normal }] of triangles.entries()) {
    const outward = new Vector().copy(normal).divide(stretch).normalize()
    const scaled = vector(position.x * scale[0], position.y * scale[1], position.z * scale[2])
    scaled.addScaled(outward, margin).store(corners, i)
  }
  return corners
}

function vector(x: number, y: number, z: number): Vector {
  return new Vector().set(x, y, z)
}

function meshCorners({ positions, indices }: CheckedMesh): Corner[] {
  const normal = new Vector()
  return Array.from(indices, (i) => ({
    position: vector(positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]),
    normal,
  }))
}

function shapeCorners(shape: CheckedShape): Corner[] {
  const [down, up] = [-Math.PI / 2, Math.PI / 2]
  switch (shape.type) {
    case 'sphere':
      return spin(arc(0, 0, shape.radius, down, up))
    case 'capsule': {
      const { radius, length } = shape
      return spin([...arc(0, -length / 2, radius, down, 0), ...arc(0, length / 2, radius, 0, up)])
    }
    case 'torus': {
      const stand = ({ x, y, z }: Vector): Vector => vector(x, -z, y)
      const lying = spin(arc(shape.radius, 0, shape.tube, 0, 2 * Math.PI))
      return lying.map(({ position, normal }) => ({ position: stand(position), normal: stand(normal) }))
    }
    case 'cylinder': {
      const { radius, radiusTop = radius, height } = shape
      return spin(capped(radius, radiusTop, height))
    }
    case 'box':
      return box(shape.size[0], shape.size[1], shape.size[2])
    default:
      // biome-ignore format: a table
      return spin([[MAX_SIZE, 0, up], [0, 0, up]])
  }
}

function arc(centre: number, y: number, radius: number, from: number, to: number): OutlinePoint[] {
  const count = Math.round((SEGMENTS * (to - from)) / (2 * Math.PI))
  return Array.from({ length: count + 1 }, (_, i) => {
    const slope = from + ((to - from) * i) / count
    return [centre + radius * Math.cos(slope), y + radius * Math.sin(slope), slope]
  })
}

/** Each rim comes twice, once with the normal of each face, so that a margin bevels it. */
function capped(bottom: number, top: number, height: number): OutlinePoint[] {
  const [y, slope, up] = [height / 2, Math.atan2(bottom - top, height), Math.PI / 2]
  // biome-ignore format: a table
  return [[0, -y, -up], [bottom, -y, -up], [bottom, -y, slope], [top, y, slope], [top, y, up], [0, y, up]]
}

function spin(outline: OutlinePoint[]): Corner[] {
  return quilt(SEGMENTS, outline.length, (segment, i) => {
    const [radius, y, slope] = outline[i]
    const angle = (2 * Math.PI * segment) / SEGMENTS
    const turned = (out: number, up: number): Vector => vector(out * Math.cos(angle), up, out * Math.sin(angle))
    return { position: turned(radius, y), normal: turned(Math.cos(slope), Math.sin(slope)) }
  })
}

/** A cylinder of four sides. Each upright edge comes twice too. */
function box(width: number, height: number, depth: number): Corner[] {
  const outline = capped(1, 1, height)
  return quilt(8, outline.length, (segment, i) => {
    const [radius, y, slope] = outline[i]
    const facing = (Math.PI / 2) * Math.floor(segment / 2)
    const edge = facing + (segment % 2 ? Math.PI : -Math.PI) / 4
    const [x, z] = [Math.sign(Math.cos(edge)) * width, Math.sign(Math.sin(edge)) * depth]
    return {
      position: vector((radius * x) / 2, y, (radius * z) / 2),
      normal: vector(Math.cos(slope) * Math.cos(facing), Math.sin(slope), Math.cos(slope) * Math.sin(facing)),
    }
  })
}

/** Two triangles for each square of a grid that closes on itself one way. */
function quilt(segments: number, length: number, cornerAt: (segment: number, i: number) => Corner): Corner[] {
  const corners: Corner[] = []
  for (let segment = 0; segment < segments; segment++) {
    const next = (segment + 1) % segments
    for (let i = 0; i < length - 1; i++) {
      const [a, b, c, d] = [cornerAt(segment, i), cornerAt(segment, i + 1), cornerAt(next, i + 1), cornerAt(next, i)]
      corners.push(a, b, c, a, c, d)
    }
  }
  return corners
}

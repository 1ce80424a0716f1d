import { Ints, Points } from '../lib/arrays'
import { allocate, newRecord, SCRATCH } from '../lib/memory'
import { nextCorner, previousCorner } from '../records/surface'

/** A vertex with more triangles is a hub, such as the middle of a fan. An even mesh has six. */
const HUB_VALENCE: i32 = 12

@unmanaged
class Vertex {
  place: v128
  /** The first corner of its fan, or −1, and how many it has. */
  first: i32
  valence: i32
  /** Under 0 inside a surface. On a border, or where three triangles meet, how sharply that line turns here. */
  sharpness: f32
  /** A triangle of another mesh that it lies on. */
  home: i32
}

@unmanaged
class Corner {
  /** −1 in a triangle that is gone. */
  vertex: i32
  /** Its neighbours in the list of the vertex's corners. */
  next: i32
  before: i32
}

/** Triangles that can be edited. It asks nothing of them: any number may share an edge or a vertex. */
@unmanaged
export class EditableMesh {
  vertexCount: i32
  cornerCount: i32
  private vertices: usize
  private corners: usize

  static over(points: Points, pointCount: i32, triangles: Ints, triangleCount: i32): EditableMesh {
    const mesh = newRecord<EditableMesh>(SCRATCH)
    for (let v = 0; v < pointCount; v++) mesh.addVertex(points[v], -1, 0)
    for (let corner = 0; corner < 3 * triangleCount; corner++) mesh.addCorner(triangles[corner])
    return mesh
  }

  /** Good until the next vertex is added. */
  vertex(index: i32): Vertex {
    return changetype<Vertex>(this.vertices + index * offsetof<Vertex>())
  }
  placeOf(vertex: i32): v128 {
    return this.vertex(vertex).place
  }
  at(corner: i32): i32 {
    return this.corner(corner).vertex
  }
  /** The vertices that follow a corner in its triangle. */
  ahead(corner: i32): i32 {
    return this.at(nextCorner(corner))
  }
  behind(corner: i32): i32 {
    return this.at(previousCorner(corner))
  }
  /** The next corner at the same vertex, or −1. */
  around(corner: i32): i32 {
    return this.corner(corner).next
  }
  holds(corner: i32, vertex: i32): bool {
    return this.ahead(corner) === vertex || this.behind(corner) === vertex
  }

  isHub(vertex: i32): bool {
    return this.vertex(vertex).valence > HUB_VALENCE
  }

  /** The corner at b of a triangle in which a follows b, or −1. It searches around the one that has fewer. */
  cornerBefore(b: i32, a: i32): i32 {
    if (this.vertex(a).valence < this.vertex(b).valence) {
      for (let corner = this.vertex(a).first; corner >= 0; corner = this.around(corner))
        if (this.behind(corner) === b) return previousCorner(corner)
      return -1
    }
    let corner = this.vertex(b).first
    while (corner >= 0 && this.ahead(corner) !== a) corner = this.around(corner)
    return corner
  }

  /** How many triangles have both vertices. */
  sharing(a: i32, b: i32): i32 {
    if (this.vertex(a).valence > this.vertex(b).valence) return this.sharing(b, a)
    let count = 0
    for (let corner = this.vertex(a).first; corner >= 0; corner = this.around(corner))
      count += i32(this.holds(corner, b))
    return count
  }

  /** Whether an edge is part of a line that has to be kept. */
  isBorder(a: i32, b: i32): bool {
    return this.sharing(a, b) !== 2
  }

  addVertex(place: v128, sharpness: f32, home: i32): i32 {
    this.vertices = withRoom(this.vertices, this.vertexCount, offsetof<Vertex>())
    const vertex = this.vertex(this.vertexCount)
    vertex.place = place
    vertex.first = -1
    vertex.sharpness = sharpness
    vertex.home = home
    return this.vertexCount++
  }

  addCorner(vertex: i32): void {
    this.corners = withRoom(this.corners, this.cornerCount, offsetof<Corner>())
    this.corner(this.cornerCount).vertex = -1
    this.setCorner(this.cornerCount++, vertex)
  }

  setCorner(index: i32, vertex: i32): void {
    const corner = this.corner(index)
    if (corner.vertex >= 0) {
      this.vertex(corner.vertex).valence--
      if (corner.next >= 0) this.corner(corner.next).before = corner.before
      if (corner.before >= 0) this.corner(corner.before).next = corner.next
      else this.vertex(corner.vertex).first = corner.next
    }
    corner.vertex = vertex
    if (vertex < 0) return
    corner.before = -1
    corner.next = this.vertex(vertex).first
    if (corner.next >= 0) this.corner(corner.next).before = index
    this.vertex(vertex).first = index
    this.vertex(vertex).valence++
  }

  private corner(index: i32): Corner {
    return changetype<Corner>(this.corners + index * offsetof<Corner>())
  }
}

/** An array with room for one more. It is full whenever its count is a power of two. */
function withRoom(array: usize, count: i32, bytes: usize): usize {
  if (popcnt(count) > 1) return array
  const grown = allocate(max(2 * count, 1) * bytes, SCRATCH)
  memory.copy(grown, array, count * bytes)
  return grown
}

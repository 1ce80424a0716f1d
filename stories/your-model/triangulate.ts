import { Quaternion, ShapeUtils, Vector2, Vector3 } from 'three'

const FORWARD = new Vector3(0, 0, 1)

/** A polygon as it is seen from its front, where it runs anticlockwise. The normal is Newell's. */
function flatten(corners: Vector3[]): Vector2[] {
  const spokes = corners.map((corner) => corner.clone().sub(corners[0]))
  const normal = new Vector3()
  for (let i = 2; i < spokes.length; i++) normal.add(new Vector3().crossVectors(spokes[i - 1], spokes[i]))
  const turn = new Quaternion().setFromUnitVectors(normal.normalize(), FORWARD)
  return spokes.map((spoke) => spoke.applyQuaternion(turn)).map(({ x, y }) => new Vector2(x, y))
}

/** The triangles that fill a polygon, convex or not, as indices of its corners. They face the way that it does. */
export function triangulate(corners: Vector3[]): number[] {
  if (corners.length === 3) return [0, 1, 2]
  const outline = flatten(corners)
  const areaOf = (triangle: number[]): number => ShapeUtils.area(triangle.map((corner) => outline[corner]))
  const fan = corners.slice(2).map((_, i) => [0, i + 1, i + 2])
  if (fan.every((triangle) => areaOf(triangle) > 0)) return fan.flat()
  const triangles = ShapeUtils.triangulateShape([...outline], [])
  return triangles.flatMap((triangle) => (areaOf(triangle) < 0 ? triangle.reverse() : triangle))
}

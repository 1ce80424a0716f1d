import { type Box3, MathUtils, PerspectiveCamera, PlaneGeometry, Vector2, Vector3 } from 'three'
import type { Rectangle } from './picture.js'

/** The camera's distance, in longer sides of the cloth. Nearer, and a swing would distort the picture. */
const DISTANCE: number = 2.6
/** CSS pixels across a cell of the cloth, and the least and most cells along the side of a square one. */
const CELL: number = 12
const MIN_CELLS: number = 20
const MAX_CELLS: number = 40
/** The canvas grows in steps of this many CSS pixels, so that it is seldom made anew. */
const MARGIN_STEP: number = 24

/** A square metre in the shape of an image's box, and the cameras that see it fill that box. */
export class View {
  /** The cloth's width and height in metres. */
  readonly size: Vector2
  /** Sees the box. */
  readonly camera: PerspectiveCamera
  /** Sees `area`. */
  readonly areaCamera: PerspectiveCamera
  /** What is drawn, in CSS pixels from the box's corner. It holds all of the cloth. */
  area: Rectangle = { x: 0, y: 0, width: 0, height: 0 }
  readonly box: Rectangle
  readonly #distance: number

  constructor(box: Rectangle, centre: Vector3) {
    const aspect = box.width / box.height
    this.box = box
    this.size = new Vector2(aspect, 1).divideScalar(Math.sqrt(aspect))
    const distance = DISTANCE * Math.max(this.size.x, this.size.y)
    const fov = 2 * MathUtils.radToDeg(Math.atan(this.size.y / 2 / distance))
    this.#distance = distance
    this.camera = new PerspectiveCamera(fov, aspect, distance / 10, 2 * distance)
    this.camera.position.copy(centre).setZ(distance)
    this.camera.updateMatrixWorld()
    this.areaCamera = this.camera.clone()
  }

  geometry(): PlaneGeometry {
    const { x, y } = this.size
    const cells = MathUtils.clamp(Math.sqrt(this.box.width * this.box.height) / CELL, MIN_CELLS, MAX_CELLS)
    return new PlaneGeometry(x, y, Math.ceil(cells * x), Math.ceil(cells * y))
  }

  /** Where a pointer over the image is on the flat cloth, in metres from its centre. */
  locate({ offsetX, offsetY }: PointerEvent, image: HTMLElement): Vector3 {
    const { x, y, width, height } = this.box
    const [across, down] = [(offsetX + image.clientLeft - x) / width, (offsetY + image.clientTop - y) / height]
    return new Vector3((across - 0.5) * this.size.x, (0.5 - down) * this.size.y, 0)
  }

  /** Makes `area` hold these bounds, as far as pinned cloth can reach. Tells whether it had to change. */
  frame({ min, max }: Box3): boolean {
    const { width, height } = this.box
    const scales = [min.z, max.z].map((z) => width / this.size.x / Math.max(1 - z / this.#distance, 0.1))
    const margin = (metres: number, side: number): number => {
      const beyond = Math.max(...scales.map((scale) => scale * metres)) - side / 2
      return MARGIN_STEP * Math.ceil(MathUtils.clamp(beyond + 2, 1, Math.hypot(width, height)) / MARGIN_STEP)
    }
    const [x, y] = [-margin(-min.x, width), -margin(max.y, height)]
    const [right, bottom] = [width + margin(max.x, width), height + margin(-min.y, height)]
    const old = this.area
    const spare = [x - old.x, y - old.y, old.x + old.width - right, old.y + old.height - bottom]
    if (spare.every((pixels) => pixels >= 0 && pixels <= 2 * MARGIN_STEP)) return false
    this.area = { x, y, width: right - x, height: bottom - y }
    this.areaCamera.setViewOffset(width, height, x, y, right - x, bottom - y)
    return true
  }
}

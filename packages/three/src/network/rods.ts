import { Color, CylinderGeometry, DynamicDrawUsage, type InstancedBufferAttribute, InstancedMesh } from 'three'
import { type LinkKind, linkKinds, type Network } from '#classic'

/** The hues are those of `DebugCloth`'s springs. */
const TINTS: Record<LinkKind, number> = { plain: 0x8a6a45, structural: 0x2f5fc4, shear: 0x14a387, bending: 0xe2492b }
/** A bending spring lies along two structural ones, so it is drawn this many radii beside them. */
const BENDING_OFFSET: number = 2.5
/** A rod's side is perpendicular to this axis, which is oblique so that links seldom lie along it. */
const AXIS_X: number = 0.28
const AXIS_Y: number = 0.31
const AXIS_Z: number = 0.91
/** Metres. A link of no length still needs a direction, or its normals are NaN. */
const SHORTEST: number = 1e-9

/** A thin cylinder for each link of a network that is switched on. */
export class Rods extends InstancedMesh {
  /** The colours that it has when no material is given. */
  readonly tints: InstancedBufferAttribute | null
  readonly #network: Network
  readonly #radius: number
  readonly #links: Uint32Array

  constructor(network: Network, radius: number) {
    const links = Uint32Array.from(network.links.keys()).filter((link) => network.linkEnabled[link])
    super(new CylinderGeometry(1, 1, 1, 5, 1, true), undefined, links.length)
    this.#network = network
    this.#radius = radius
    this.#links = links
    this.instanceMatrix.setUsage(DynamicDrawUsage)
    const tint = new Color()
    for (const [i, link] of links.entries()) this.setColorAt(i, tint.set(TINTS[network.links[link].kind]))
    this.tints = this.instanceColor
  }

  /** The columns of each matrix are the rod's side s, the link d, s × d, and the link's middle. */
  draw(): void {
    const { positions, linkEnds, linkKinds: kinds } = this.#network
    const matrices = this.instanceMatrix.array
    for (let i = 0, at = 0; i < this.count; i++, at += 16) {
      const link = this.#links[i]
      const a = 3 * linkEnds[2 * link]
      const b = 3 * linkEnds[2 * link + 1]
      const dx = positions[b] - positions[a]
      const dy = positions[b + 1] - positions[a + 1] || SHORTEST
      const dz = positions[b + 2] - positions[a + 2]
      const sx = dy * AXIS_Z - dz * AXIS_Y
      const sy = dz * AXIS_X - dx * AXIS_Z
      const sz = dx * AXIS_Y - dy * AXIS_X
      const sideScale = this.#radius / (Math.sqrt(sx * sx + sy * sy + sz * sz) || SHORTEST)
      const crossScale = sideScale / Math.sqrt(dx * dx + dy * dy + dz * dz)
      matrices[at] = sx * sideScale
      matrices[at + 1] = sy * sideScale
      matrices[at + 2] = sz * sideScale
      matrices[at + 4] = dx
      matrices[at + 5] = dy
      matrices[at + 6] = dz
      matrices[at + 8] = (sy * dz - sz * dy) * crossScale
      matrices[at + 9] = (sz * dx - sx * dz) * crossScale
      matrices[at + 10] = (sx * dy - sy * dx) * crossScale
      const offset = linkKinds[kinds[link]] === 'bending' ? BENDING_OFFSET : 0
      for (let k = 0; k < 3; k++) {
        matrices[at + 12 + k] = (positions[a + k] + positions[b + k]) / 2 + offset * matrices[at + k]
      }
    }
    this.instanceMatrix.needsUpdate = true
  }

  free(): void {
    this.geometry.dispose()
    this.dispose()
  }
}

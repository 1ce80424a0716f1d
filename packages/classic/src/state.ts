import { LinkTable } from './bricks/link-table.js'
import { PointTable } from './bricks/point-table.js'
import type { Solid } from './contacts/solid.js'
import { UniformGrid } from './contacts/uniform-grid.js'
import { Springs } from './forces/springs.js'
import { DEFAULT_SETTINGS, type Settings } from './input/network-options.js'
import { LinearSystem } from './integrators/linear-system.js'
import type { Divergence, Link, Point } from './types.js'
import { Vector } from './vector.js'

/** A point that is led by hand. No force moves it, and it is given the velocity that takes it to its target. */
export interface Hold {
  readonly point: number
  readonly target: Vector
}

/** All that a network knows. The stages of a step are plain functions of it. */
export class State {
  settings: Settings = DEFAULT_SETTINGS
  readonly gravity: Vector = new Vector()
  readonly wind: Vector = new Vector()
  time: number = 0
  divergence: Divergence | undefined = undefined
  topologyVersion: number = 0

  readonly points: PointTable = new PointTable()
  readonly links: LinkTable = new LinkTable()
  faces: Uint32Array = new Uint32Array()
  readonly solids: Solid[] = []
  readonly holds: Hold[] = []
  readonly pointHandles: Point[] = []
  readonly linkHandles: Link[] = []

  // Room for the work of a step.
  readonly springs: Springs = new Springs()
  readonly grid: UniformGrid = new UniformGrid(this)
  readonly system: LinearSystem = new LinearSystem()

  configure(settings: Settings): void {
    this.settings = settings
    this.gravity.set(...settings.gravity)
    if (settings.wind) this.wind.set(...settings.wind)
  }
}

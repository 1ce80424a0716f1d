import { checkLink, checkSpring } from '../input/brick-options.js'
import { checkTotal } from '../input/limits.js'
import { linkKinds } from '../names.js'
import type { State } from '../state.js'
import type { Link, LinkGroup, LinkKind, LinkOptions, Point, SpringSettings } from '../types.js'
import { Vector } from '../vector.js'

/** N/m. */
const DEFAULT_STIFFNESS: number = 100

const span: Vector = new Vector()

/** A user's view of one row of the link table. */
class LinkHandle implements Link {
  readonly index: number
  readonly #state: State

  constructor(state: State, index: number) {
    this.index = index
    this.#state = state
  }

  get a(): Point {
    return this.#state.pointHandles[this.#state.links.ends[2 * this.index]]
  }

  get b(): Point {
    return this.#state.pointHandles[this.#state.links.ends[2 * this.index + 1]]
  }

  get kind(): LinkKind {
    return linkKinds[this.#state.links.kinds[this.index]]
  }

  get length(): number {
    return span.between(this.#state.points.positions, this.a.index, this.b.index).length()
  }

  get stiffness(): number {
    return this.#state.links.stiffness[this.index]
  }

  get damping(): number {
    return this.#state.links.damping[this.index]
  }

  get enabled(): boolean {
    return this.#state.links.enabled[this.index] === 1
  }

  get restLength(): number {
    return this.#state.links.restLengths[this.index]
  }

  get activeBelow(): number {
    return this.#state.links.activeBelow[this.index]
  }

  set(settings: LinkOptions): void {
    checkLink(settings)
    writeLink(this.#state, this.index, settings)
  }
}

/** Adds a link for each two of `ends`, with options that are already checked. */
export function addLinks(state: State, ends: number[], kind: LinkKind, options: LinkOptions): LinkGroup {
  const { links, points } = state
  const { stiffness = DEFAULT_STIFFNESS, damping, enabled = true, activeBelow = Infinity } = options
  checkTotal('links', links.count + ends.length / 2)
  const first = links.grow(ends.length / 2, points.count)
  for (const [end, point] of ends.entries()) links.attach(2 * first + end, point)
  links.kinds.fill(linkKinds.indexOf(kind), first)
  for (let l = first; l < links.count; l++) {
    const link = new LinkHandle(state, l)
    const restLength = options.restLength ?? (activeBelow < Infinity ? activeBelow : link.length)
    writeLink(state, l, { stiffness, damping, enabled, activeBelow, restLength })
    state.linkHandles.push(link)
  }
  state.topologyVersion++

  const added = state.linkHandles.slice(first)
  const set = (settings: SpringSettings): void => {
    checkSpring('the links', settings)
    for (const { index } of added) writeLink(state, index, settings)
  }
  return { links: added, set }
}

function writeLink(state: State, l: number, options: LinkOptions): void {
  const { links } = state
  const { stiffness, damping, enabled, restLength, activeBelow } = options
  if (stiffness !== undefined) links.stiffness[l] = stiffness
  if (damping !== undefined) links.damping[l] = damping
  if (restLength !== undefined) links.restLengths[l] = restLength
  if (activeBelow !== undefined) links.activeBelow[l] = activeBelow
  if (enabled !== undefined && Number(enabled) !== links.enabled[l]) {
    links.enabled[l] = Number(enabled)
    state.topologyVersion++
  }
}

import { isFloats, isList } from '../input/checks.js'
import { asArray } from '../math/vector-like.js'
import { Pool } from './pool.js'
import { type Batch, buffersOf, type Command, STREAMED } from './protocol.js'

/** Calls that only say where something is going. They are made for every step, even of a world that sleeps. */
const MOTIONS: ReadonlySet<string> = /* @__PURE__ */ new Set(['moveTo', 'follow', 'deform', 'pose'])

/** The parts of a pose, which a class may have as getters. */
const POSE_PARTS: readonly string[] = ['position', 'quaternion']

/** The calls that the worker has yet to be told of. */
export class Outbox {
  commands: Command[] = []
  readonly pool: Pool = new Pool()
  /** Buffers of reports that have been read. */
  readonly spare: ArrayBuffer[] = []

  /** Copies the arguments, since callers reuse their arrays and poses. */
  add(command: Command): void {
    const args = command.args.map((arg, i) =>
      i === 0 && STREAMED.has(command.method) ? this.stream(arg as ArrayLike<number>) : copyOf(arg),
    )
    this.commands.push({ ...command, args })
  }

  /** Takes back a removed member's settling, unless a step has followed. The page does not pay for it, so it could pile up. */
  cancelSettling(member: number): void {
    const lastStep = this.commands.map(({ method }) => method).lastIndexOf('step')
    this.commands = this.commands.filter(
      ({ target, method }, i) => i < lastStep || target !== member || method !== 'settle',
    )
  }

  /** Empties it into a batch, and lists the buffers to transfer with that. */
  take(): { batch: Batch; transfer: ArrayBuffer[] } {
    const batch = { commands: this.commands, spare: this.spare.splice(0) }
    this.commands = []
    return { batch, transfer: [...batch.spare, ...buffersOf(batch.commands)] }
  }

  private stream(values: ArrayLike<number>): Float64Array {
    const copy = new Float64Array(this.pool.take(8 * values.length), 0, values.length)
    copy.set(values)
    return copy
  }
}

/** Whether the page has to keep drawing until this call has been answered. */
export function isChange({ method, args, observed }: Command): boolean {
  // A grab is moved to a bare point, and only when the pointer moves.
  const isGrab = method === 'moveTo' && isList(args[0])
  return isGrab || (!observed && !MOTIONS.has(method))
}

/** The page's own world has checked the value, so it holds only numbers, names and lists of numbers. */
function copyOf(original: unknown): unknown {
  const value = asArray(original)
  if (typeof value !== 'object' || value === null) return value
  // Welding allows for the rounding of these, so they have to stay what they are.
  if (isFloats(value)) return value.slice()
  if (isList(value)) return value.length > 4 ? Float64Array.from(value) : Array.from(value)
  const given = value as Record<string, unknown>
  const copy: Record<string, unknown> = {}
  for (const key in given) copy[key] = copyOf(given[key])
  for (const key of POSE_PARTS) if (key in given) copy[key] ??= copyOf(given[key])
  return copy
}

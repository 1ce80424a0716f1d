import type { HairDrawTarget } from '../features/hair/types.js'
import { checkNumber } from '../input/checks.js'
import { MAX_SETTLE } from '../input/limits.js'
import { ColliderMirror } from './collider-mirror.js'
import { HairMirror } from './hair-mirror.js'
import type { Handle, Member, Members } from './members.js'
import { METHODS, type Relayed } from './methods.js'
import type { Outbox } from './outbox.js'
import type { Command } from './protocol.js'

/**
 * Passes each call on to the worker. It is made on the page first, so bad input throws at once, as it does without a
 * worker, and the worker hears only of good calls.
 */
export class Relay {
  /** False once the page simulates by itself. */
  active: boolean = true
  private readonly members: Members
  private readonly outbox: Outbox
  private readonly onRemove: () => void
  /** The seconds for which each member has yet to settle. */
  private readonly unsettled: Map<number, number> = new Map()
  private lastNumber: number = 0

  constructor(members: Members, outbox: Outbox, onRemove: () => void) {
    this.members = members
    this.outbox = outbox
    this.onRemove = onRemove
  }

  /** Notes a call that the page has made, and the handle that it has returned, if any. */
  pass(target: number, method: string, args: unknown[], returned?: unknown): void {
    if (!this.active) return
    const result = returned ? ++this.lastNumber : undefined
    const command = { target, method, args, result }
    if (method === 'remove' && this.unsettled.delete(target)) this.outbox.cancelSettling(target)
    this.outbox.add(command)
    this.members.follow(command, returned)
    if (result !== undefined) this.intercept(result, this.members.get(result) as Member)
    if (method === 'remove') this.onRemove()
  }

  /** Follows a report, which knows nothing of the calls in the outbox. */
  repeatUnsent(): void {
    this.active = false
    for (const { target, method, args } of this.outbox.commands) {
      const member = this.members.get(target)
      const relayed: Relayed = METHODS[method as keyof typeof METHODS]
      if (!member || relayed === 'query' || !relayed.repeat) continue
      // A later `set` may have taken away the skin that `follow` needs.
      if (method !== 'follow' || !this.hasUnsent(target, 'set')) member.handle[method](...args)
    }
    this.active = true
  }

  /** Follows the end of a batch. */
  answered(commands: readonly Command[]): void {
    for (const { target, method } of commands) {
      if (method === 'settle' && !this.hasUnsent(target, 'settle')) this.unsettled.delete(target)
    }
  }

  /** Leaves the members to the page. */
  end(): void {
    this.active = false
    this.members.takeOver()
    for (const [number, seconds] of this.unsettled) this.members.get(number)?.handle.settle(seconds)
    this.unsettled.clear()
    this.members.clear()
  }

  private hasUnsent(target: number, method: string): boolean {
    return this.outbox.commands.some((command) => command.target === target && command.method === method)
  }

  /** The methods are replaced on the handle itself, so that it is still what `contacts()` names. */
  private intercept(number: number, { handle, mirror }: Member): void {
    for (const [method, relayed] of Object.entries<Relayed>(METHODS)) {
      if (relayed === 'query' || method === 'settle') continue
      wrap(handle, method, (own, args) => {
        const returned = own(...args)
        if (this.members.has(number)) this.pass(number, method, args.slice(0, relayed.arity), returned)
        return returned
      })
    }
    if (handle.settle) this.interceptSettling(number, handle)
    if (mirror instanceof ColliderMirror) {
      wrap(handle, 'spheres', (own, args) => {
        if (this.active) mirror.placeMesh()
        return own(...args)
      })
    } else if (mirror instanceof HairMirror) {
      wrap(handle, 'draw', (own, [target, blend = 1]) => {
        own(target, blend)
        mirror.show(target as HairDrawTarget, blend as number)
      })
    }
  }

  /** Settling is the one call that the page must not make too. */
  private interceptSettling(number: number, handle: Handle): void {
    Object.defineProperty(handle, 'settling', { get: () => this.unsettled.has(number) })
    wrap(handle, 'settle', (own, args) => {
      if (!this.active || !this.members.has(number)) return own(...args)
      const seconds = checkNumber('seconds', args[0], 0, MAX_SETTLE)
      this.unsettled.set(number, seconds)
      return this.pass(number, 'settle', [seconds])
    })
  }
}

function wrap(handle: Handle, method: string, around: (own: Handle[string], args: unknown[]) => unknown): void {
  const own = handle[method]?.bind(handle)
  if (own) handle[method] = (...args) => around(own, args)
}

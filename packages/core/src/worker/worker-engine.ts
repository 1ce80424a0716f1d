import { type BackendName, reportFallback } from '../backend.js'
import { Engine } from '../engine.js'
import type { Hair, HairOptions } from '../hair/types.js'
import { checkNumber } from '../input/checks.js'
import { MAX_PARTICLES } from '../input/limits.js'
import { checkObserver } from '../input/world-options.js'
import type { Scene } from '../scene.js'
import type { Cloth, ClothOptions, Collider, ColliderOptions, StepObserver, WorldOptions } from '../types.js'
import { Link } from './link.js'
import { Members } from './members.js'
import { isChange, Outbox } from './outbox.js'
import { Pacer } from './pacer.js'
import { type Command, type Report, WORLD } from './protocol.js'
import { Relay } from './relay.js'
import type { WorkerLike, WorkerOptions } from './types.js'
import { Reader } from './wire.js'

/** A step that takes longer than this many milliseconds a particle, and this many times the last step, has hung. */
const SLOWEST_PARTICLE: number = 0.05
const SLOWEST_RISE: number = 10

/**
 * A world that a worker steps. The page has the same members and makes the same calls, but takes no step: each report
 * moves its particles to where the worker has them. So it can draw, answer questions, and take over at any time.
 */
export class WorkerEngine extends Engine {
  override backend: BackendName = 'worker'
  readonly #options: WorkerOptions & { create: () => WorkerLike }
  readonly #scene: Scene = this.live.stepper.scene
  readonly #members: Members = new Members(this.#scene, 'page')
  readonly #outbox: Outbox = new Outbox()
  readonly #pacer: Pacer = new Pacer()
  readonly #relay: Relay = new Relay(this.#members, this.#outbox, () => queueMicrotask(() => this.#restIfEmpty()))
  #link: Link | undefined
  /** The batch that is under way. */
  #sent: Command[] = []
  #observer: StepObserver | undefined
  #mounts: number = 0

  constructor(options: WorkerOptions & { create: () => WorkerLike }) {
    super()
    this.#options = options
  }

  override get remainder(): number {
    return this.#remote ? this.#pacer.remainder : super.remainder
  }

  override get pending(): boolean {
    return this.#remote && (this.#sent.some(isChange) || this.#outbox.commands.some(isChange))
  }

  override set(options: WorldOptions): void {
    this.#relay.pass(WORLD, 'set', [options], super.set(options))
    this.#restIfEmpty()
  }

  override addCloth(options: ClothOptions): Cloth {
    return this.#relay.pass(WORLD, 'addCloth', [options], super.addCloth(options))
  }

  override addCollider(options: ColliderOptions): Collider {
    return this.#relay.pass(WORLD, 'addCollider', [options], super.addCollider(options))
  }

  override takeHair(hair: Hair, options: HairOptions): Hair {
    return this.#relay.pass(WORLD, 'addHair', [options], hair)
  }

  override step(): void {
    if (!this.#remote) {
      super.step()
      return
    }
    this.#outbox.add({ target: WORLD, method: 'step', args: [] })
    queueMicrotask(() => this.#flush())
  }

  /** Returns the steps that it has sent. Their `afterStep` comes with their reports. */
  override advance(seconds: number, observer?: StepObserver): number {
    if (!this.#remote) return super.advance(seconds, observer)
    checkNumber('seconds', seconds, 0, Number.MAX_VALUE)
    if (observer !== undefined) checkObserver(observer)
    const { settings, stats } = this.#scene
    const pacer = this.#pacer
    pacer.pass(seconds / settings.timeStep)
    if (this.#link?.busy) return 0
    this.#observer = observer
    const count = pacer.take(settings.maxStepsPerAdvance, stats.stepMs)
    for (let i = 1; i <= count; i++) {
      observer?.beforeStep?.(pacer.progress(i))
      this.#outbox.add({ target: WORLD, method: 'step', args: [], observed: true })
      pacer.unanswered++
    }
    this.#flush()
    return count
  }

  override mount(): () => void {
    this.#mounts++
    return () => {
      this.#mounts--
      // React may mount it again at once. What the user has added by hand must not keep the worker alive.
      queueMicrotask(() => this.#mounts === 0 && this.#remote && this.#takeOver())
    }
  }

  override dispose(): void {
    this.#relay.active = false
    this.#members.clear()
    this.#hangUp()
    super.dispose()
  }

  /** An empty world needs no worker. */
  get #remote(): boolean {
    return this.#members.size > 0
  }

  #flush(): void {
    if (!this.#remote || this.#link?.busy || this.#outbox.commands.length === 0) return
    const { batch, transfer } = this.#outbox.take()
    this.#sent = batch.commands
    try {
      this.#link ??= new Link(this.#options.create(), {
        report: (report) => this.#read(report),
        failure: (reason) => this.#fallBack(reason),
      })
      this.#link.send(batch, transfer, this.#mostWork(batch.commands))
    } catch (error) {
      this.#fallBack(`The worker could not be started: ${error}`)
    }
  }

  #read({ state, observed, last, spare }: Report): void {
    const outbox = this.#outbox
    this.#members.read(new Reader(state), outbox.commands.some(isChange))
    this.#relay.repeatUnsent()
    outbox.spare.push(state)
    outbox.pool.give(spare)
    if (last) this.#relay.answered(this.#sent.splice(0))
    if (observed) this.#answerStep()
    // Steps that were taken by hand wait for no frame.
    if (outbox.commands.some(({ method }) => method === 'step')) this.#flush()
  }

  #answerStep(): void {
    this.#pacer.answer()
    this.#observer?.afterStep?.()
  }

  #mostWork(commands: readonly Command[]): number {
    const { room, settings, stats } = this.#scene
    const stepMs = Math.max(SLOWEST_PARTICLE * (MAX_PARTICLES - room), SLOWEST_RISE * stats.stepMs)
    const stepsOf = ({ method, args }: Command): number =>
      method === 'settle' ? (args[0] as number) / settings.timeStep : Number(method === 'step' || method === 'addCloth')
    return stepMs * commands.reduce((steps, command) => steps + stepsOf(command), 0)
  }

  /** The next member starts another worker. */
  #restIfEmpty(): void {
    if (this.#remote || !this.#relay.active) return
    this.#hangUp()
    this.#outbox.add({ target: WORLD, method: 'set', args: [this.#scene.settings] })
    this.#answerLostSteps()
  }

  #fallBack(reason: string): void {
    this.#takeOver()
    reportFallback('worker', this.#options, reason)
  }

  #takeOver(): void {
    this.backend = 'main'
    this.#relay.end()
    this.#hangUp()
    this.#answerLostSteps()
  }

  #hangUp(): void {
    this.#link?.close()
    this.#link = undefined
    this.#outbox.take()
    this.#sent = []
  }

  /** Each `beforeStep` has its `afterStep`, though no report will come. */
  #answerLostSteps(): void {
    while (this.#pacer.unanswered > 0) this.#answerStep()
  }
}

import { type BackendName, reportFallback } from '../backend.js'
import { type Engine, MainEngine } from '../engine.js'
import { MAX_PARTICLES } from '../input/limits.js'
import type { Scene } from '../scene/scene.js'
import type { StepObserver } from '../types.js'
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
export class WorkerEngine implements Engine {
  backend: BackendName = 'worker'
  readonly #main: MainEngine = new MainEngine()
  readonly scene: Scene = this.#main.scene
  readonly #options: WorkerOptions & { create: () => WorkerLike }
  readonly #members: Members = new Members(this.scene, 'page')
  readonly #outbox: Outbox = new Outbox()
  readonly #pacer: Pacer = new Pacer()
  readonly #relay: Relay = new Relay(this.#members, this.#outbox, () => queueMicrotask(() => this.#closeIfEmpty()))
  #link: Link | undefined
  /** The batch that is under way. */
  #sent: Command[] = []
  #observer: StepObserver | undefined
  #mounts: number = 0

  constructor(options: WorkerOptions & { create: () => WorkerLike }) {
    this.#options = options
  }

  get remainder(): number {
    return this.#remote ? this.#pacer.remainder : this.#main.remainder
  }

  get pending(): boolean {
    return this.#remote && (this.#sent.some(isChange) || this.#outbox.commands.some(isChange))
  }

  notice(method: string, options: object, handle?: object): void {
    this.#relay.pass(WORLD, method, [options], handle)
    this.#closeIfEmpty()
  }

  step(): void {
    if (!this.#remote) {
      this.#main.step()
      return
    }
    this.#outbox.add({ target: WORLD, method: 'step', args: [] })
    queueMicrotask(() => this.#flush())
  }

  /** Returns the steps that it has sent. Their `afterStep` comes with their reports. */
  advance(seconds: number, observer?: StepObserver): number {
    if (!this.#remote) return this.#main.advance(seconds, observer)
    const { settings, stats } = this.scene
    const pacer = this.#pacer
    pacer.pass(seconds / settings.timeStep)
    if (this.#link?.busy) return 0
    this.#observer = observer
    const count = pacer.take(settings.maxStepsPerAdvance, stats.stepMs, settings.budget)
    for (let i = 1; i <= count; i++) {
      observer?.beforeStep?.(pacer.progress(i))
      this.#outbox.add({ target: WORLD, method: 'step', args: [], observed: true })
      pacer.unanswered++
    }
    this.#flush()
    return count
  }

  mount(): () => void {
    this.#mounts++
    return () => {
      this.#mounts--
      // React may mount it again at once. What the user has added by hand must not keep the worker alive.
      queueMicrotask(() => this.#mounts === 0 && this.#remote && this.#takeOver())
    }
  }

  dispose(): void {
    this.#relay.active = false
    this.#members.clear()
    this.#disconnect()
    this.#main.dispose()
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
      this.#link.send(batch, transfer, this.#longestWork(batch.commands))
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

  #longestWork(commands: readonly Command[]): number {
    const { room, settings, stats } = this.scene
    const stepMs = Math.max(SLOWEST_PARTICLE * (MAX_PARTICLES - room), SLOWEST_RISE * stats.stepMs)
    const stepsOf = ({ method, args }: Command): number =>
      method === 'settle' ? (args[0] as number) / settings.timeStep : Number(method === 'step' || method === 'addCloth')
    return stepMs * commands.reduce((steps, command) => steps + stepsOf(command), 0)
  }

  /** Ends the worker of an empty world. The next member starts another. */
  #closeIfEmpty(): void {
    if (this.#remote || !this.#relay.active) return
    this.#disconnect()
    this.#outbox.add({ target: WORLD, method: 'set', args: [this.scene.settings] })
    this.#answerLostSteps()
  }

  #fallBack(reason: string): void {
    this.#takeOver()
    reportFallback('worker', this.#options, reason)
  }

  #takeOver(): void {
    this.backend = 'main'
    this.#relay.end()
    this.#disconnect()
    this.#answerLostSteps()
  }

  #disconnect(): void {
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

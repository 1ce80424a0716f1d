import type { Batch, Failure, Report } from './protocol.js'
import type { WorkerLike } from './types.js'

/** Milliseconds. Silence is counted in ticks, so that a page that was itself stalled does not blame its worker. */
const TICK: number = 500
const LEAST_PATIENCE: number = 5000

export interface LinkListener {
  report(report: Report): void
  failure(reason: string): void
}

/** The page's end of the connection to a worker. A worker that is killed says nothing, so a long silence counts as its death. */
export class Link {
  /** Whether a batch is under way. */
  busy: boolean = false
  private readonly worker: WorkerLike
  private readonly listener: LinkListener
  private readonly timer: ReturnType<typeof setInterval>
  private open: boolean = true
  private heard: boolean = false
  private silence: number = 0
  private patience: number = 0

  constructor(worker: WorkerLike, listener: LinkListener) {
    this.worker = worker
    this.listener = listener
    worker.addEventListener('message', (event) => this.receive((event as MessageEvent).data))
    worker.addEventListener('messageerror', () => this.fail('A message from the worker could not be read.'))
    worker.addEventListener('error', (event) => {
      const error = event as ErrorEvent
      error.preventDefault?.()
      this.fail(error.message ? `The worker threw: ${error.message}` : this.explain('could not load its script'))
    })
    this.timer = setInterval(() => this.tick(), TICK)
  }

  /** `work` is the most milliseconds that the batch could take between two reports. */
  send(batch: Batch, transfer: ArrayBuffer[], work: number): void {
    this.busy = true
    this.silence = 0
    this.patience = LEAST_PATIENCE + work
    this.worker.postMessage(batch, transfer)
  }

  close(): void {
    this.open = false
    clearInterval(this.timer)
    this.worker.terminate()
  }

  private receive(message: Report | Failure): void {
    if (!this.open) return
    this.heard = true
    this.silence = 0
    if ('failure' in message) {
      this.fail(`The worker threw: ${message.failure}`)
      return
    }
    this.busy = !message.last
    this.listener.report(message)
  }

  private tick(): void {
    this.silence += this.busy ? TICK : 0
    if (this.silence > this.patience) this.fail(this.explain(`has not answered for ${this.silence / 1000} s`))
  }

  private explain(fault: string): string {
    const cure =
      ' Allow worker-src blob: in the Content-Security-Policy, or pass worker({ create }) a script that calls serve().'
    return `The worker ${fault}.${this.heard ? '' : cure}`
  }

  private fail(reason: string): void {
    if (this.open) this.listener.failure(reason)
  }
}

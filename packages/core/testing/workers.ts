import { onTestFinished } from 'vitest'
import { ENGINE, World } from '../src/internal.js'
import { worker } from '../src/worker/index.js'
import { serve } from '../src/worker/serve.js'
import type { WorkerLike } from '../src/worker/types.js'
import { range } from './meshes.js'

export interface ChannelWorker extends WorkerLike {
  batches: number
  ended: boolean
  emit(type: string, event: object): void
  /** Resolves once no batch is under way. */
  answered(): Promise<void>
}

/** A worker's end of a real channel, on this thread: messages are cloned, transferred and late, as a worker's are. */
export function channelWorker(): ChannelWorker {
  const { port1, port2 } = new MessageChannel()
  serve(port2)
  let done = 0
  port1.addEventListener('message', ({ data }) => {
    if (data.last) done++
  })
  const end: ChannelWorker = {
    batches: 0,
    ended: false,
    addEventListener: (type, listener) => port1.addEventListener(type, listener),
    emit: (type, event) => port1.dispatchEvent(Object.assign(new Event(type), event)),
    postMessage(message, transfer): void {
      end.batches++
      port1.postMessage(message, transfer)
    },
    terminate(): void {
      end.ended = true
      port1.close()
    },
    async answered(): Promise<void> {
      do await new Promise(setImmediate)
      while (done < end.batches && !end.ended)
    },
  }
  return end
}

/** A world on channel workers, which ends with the test. */
export function startWorker(options = {}) {
  const workers = []
  const create = () => workers[workers.push(channelWorker()) - 1]
  const world = new World({}, worker({ create, ...options }))
  onTestFinished(() => world.dispose())
  return { engine: world[ENGINE], world, workers, answered: () => workers.at(-1).answered() }
}

/** Five guides of eight points. */
export const strands = range(40).flatMap((i) => [0.02 * (i >> 3), 0.5 - 0.03 * (i & 7), 0.01 * (i & 7)])

import { serve } from '../src/worker/serve.js'
import type { WorkerLike } from '../src/worker/types.js'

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
  const worker: ChannelWorker = {
    batches: 0,
    ended: false,
    addEventListener: (type, listener) => port1.addEventListener(type, listener),
    emit: (type, event) => port1.dispatchEvent(Object.assign(new Event(type), event)),
    postMessage(message, transfer): void {
      worker.batches++
      port1.postMessage(message, transfer)
    },
    terminate(): void {
      worker.ended = true
      port1.close()
    },
    async answered(): Promise<void> {
      do await new Promise(setImmediate)
      while (done < worker.batches && !worker.ended)
    },
  }
  return worker
}

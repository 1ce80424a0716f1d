import type { Backend } from '../backend.js'
import type { BackendStarter } from '../engine.js'
import { checkKeys, invalid } from '../input/checks.js'
import { inlineWorker } from './inline-worker.js'
import type { WorkerLike, WorkerOptions } from './types.js'
import { WorkerEngine } from './worker-engine.js'

export type { Backend } from '../backend.js'
export { serve } from './serve.js'
export type { Port, WorkerLike, WorkerOptions } from './types.js'

/**
 * Simulates in a worker, so that the page never waits for a step. A function stands for `{ create }`.
 *
 * @example <ClothWorld backend={worker()}>…</ClothWorld>
 */
export function worker(options: WorkerOptions | (() => WorkerLike) = {}): Backend {
  if (typeof options === 'function') return worker({ create: options })
  checkKeys('the worker options', options, ['create', 'onFallback'])
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && typeof value !== 'function') throw invalid(name, value, 'a function')
  }
  const { create = inlineWorker, onFallback } = options
  const backend: BackendStarter = { name: 'worker', start: () => new WorkerEngine({ create, onFallback }) }
  return backend
}

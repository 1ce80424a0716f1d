import { BINARY } from '../generated/binary.js'
import { BINARY as HAIR_BINARY } from '../generated/hair-binary.js'
import { SCRIPT } from '../generated/worker-script.js'
import type { WorkerLike } from './types.js'

let url: string | undefined

/** A worker from a blob needs no bundler setting. It borrows the page's kernels, so they are downloaded once. */
export function inlineWorker(): WorkerLike {
  const binaries = `const BINARIES = ${JSON.stringify({ binary: BINARY, 'hair-binary': HAIR_BINARY })};`
  url ??= URL.createObjectURL(new Blob([binaries, SCRIPT], { type: 'text/javascript' }))
  return new Worker(url, { name: 'drapery' })
}

import { uniform } from 'three/tsl'
import type { ComputeNode, UniformNode } from 'three/webgpu'
import type { Buffers } from './buffers.js'
import { beginKernel } from './shaders/begin.js'
import { type Int, kernel } from './shaders/kernel.js'
import { moveKernel } from './shaders/move.js'
import { solveStencils } from './shaders/stencils.js'
import { solveThread } from './shaders/threads.js'

/** The dispatches of one cloth's step, in order. */
export class Program {
  dispatches: ComputeNode[] = []
  readonly #begin: ComputeNode
  readonly #move: ComputeNode
  readonly #stencils: Passes
  readonly #threads: Passes

  constructor(buffers: Buffers) {
    this.#begin = beginKernel(buffers)
    this.#move = moveKernel(buffers)
    this.#stencils = new Passes('solveStencils', (run) => solveStencils(buffers, run))
    this.#threads = new Passes('solveThreads', (thread) => solveThread(buffers, thread))
  }

  /** Takes the size of each pass. Warp and weft disturb each other, so they take turns at going last. */
  arrange(stencilPasses: number[], threadPasses: number[], substeps: number): void {
    const stencils = this.#stencils.sized(stencilPasses)
    const threads = this.#threads.sized(threadPasses)
    this.dispatches = [this.#begin, this.#move]
    for (let substep = 0; substep < substeps; substep++)
      this.dispatches.push(...stencils, ...(substep % 2 ? threads.toReversed() : threads), this.#move)
  }

  dispose(): void {
    for (const part of [this.#begin, this.#move, this.#stencils, this.#threads]) part.dispose()
  }
}

/** One shader over consecutive ranges of a table. Its nodes are slow to build, and so are kept. */
class Passes {
  readonly #name: string
  readonly #solve: (index: Int) => void
  readonly #passes: { node: ComputeNode; first: UniformNode<'int', number> }[] = []

  constructor(name: string, solve: (index: Int) => void) {
    this.#name = name
    this.#solve = solve
  }

  sized(sizes: number[]): ComputeNode[] {
    let start = 0
    return sizes.map((size, index) => {
      const first = this.#passes[index]?.first ?? uniform(0, 'int')
      this.#passes[index] ??= { first, node: kernel(this.#name, 1, (item) => this.#solve(item.add(first).toVar())) }
      const { node } = this.#passes[index]
      first.value = start
      node.count = size
      start += size
      return node
    })
  }

  dispose(): void {
    for (const { node } of this.#passes) node.dispose()
  }
}

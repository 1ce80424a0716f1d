// Springs that share a particle have to be solved one after the other. A dispatch costs far more than a spring, so
// one invocation takes a short run of them, and the runs of a pass share no particle. No spring overtakes another that
// it shares a particle with, so the result is that of the core's own order.
import type { ParticleLists } from '#core'

/** The runs of each pass, and the springs of each run. */
export type Schedule = number[][][]

export function schedule({ starts, particles }: ParticleLists, particleCount: number, longestRun: number): Schedule {
  const count = starts.length - 1
  const passOf = new Int32Array(count)
  const latestAt = new Int32Array(particleCount).fill(-1)
  // A run is known by its last spring, to which the others lead.
  const onward = new Int32Array(count)
  const sizes = new Int32Array(count)
  const runOf = (spring: number): number => (onward[spring] === spring ? spring : runOf(onward[spring]))

  for (let spring = 0; spring < count; spring++) {
    let pass = 0
    let awaited: number[] = []
    for (let i = starts[spring]; i < starts[spring + 1]; i++) {
      const before = latestAt[particles[i]]
      latestAt[particles[i]] = spring
      if (before < 0 || passOf[before] < pass) continue
      if (passOf[before] > pass) awaited = []
      pass = passOf[before]
      if (!awaited.includes(runOf(before))) awaited.push(runOf(before))
    }
    const size = awaited.reduce((sum, run) => sum + sizes[run], 1)
    const joins = size <= longestRun
    if (joins) for (const run of awaited) onward[run] = spring
    onward[spring] = spring
    sizes[spring] = joins ? size : 1
    passOf[spring] = joins ? pass : pass + 1
  }

  const passes: Schedule = []
  const runs: number[][] = new Array(count)
  for (let spring = 0; spring < count; spring++) {
    const last = runOf(spring)
    runs[last] ??= []
    runs[last].push(spring)
    passes[passOf[spring]] ??= []
    if (spring === last) passes[passOf[spring]].push(runs[last])
  }
  return passes
}

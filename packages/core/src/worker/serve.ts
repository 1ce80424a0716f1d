import { ENGINE } from '../base-world.js'
import { World } from '../world.js'
import { type Handle, Members } from './members.js'
import { Pool } from './pool.js'
import { type Batch, buffersOf, type Failure, type Report, WORLD } from './protocol.js'
import type { Port } from './types.js'
import { Writer } from './wire.js'

/** The worker's end: a plain world, which repeats the calls of the page's. Returns what runs a batch of them. */
function startServer(port: Port): (batch: Batch) => void {
  const world = new World()
  const members = new Members(world[ENGINE].scene, 'worker')
  const pool = new Pool()
  let reportBytes = 0
  return ({ commands, spare }) => {
    pool.give(spare)
    commands.forEach((command, i) => {
      const handle: unknown = command.target === WORLD ? world : members.get(command.target)?.handle
      members.follow(command, (handle as Handle)[command.method](...command.args))
      const [observed, last] = [command.observed === true, i === commands.length - 1]
      if (!observed && !last) return
      const writer = new Writer(pool.take(reportBytes))
      members.write(writer)
      reportBytes = writer.at
      const report: Report = { state: writer.buffer, observed, last, spare: last ? buffersOf(commands) : [] }
      port.postMessage(report, [report.state, ...report.spare])
    })
  }
}

/** Runs a page's world. It is all that the script of a worker from `worker({ create })` has to call. */
export function serve(port: Port = globalThis as unknown as Port): void {
  let run: ((batch: Batch) => void) | undefined
  port.addEventListener('message', (event) => {
    try {
      run ??= startServer(port)
      run((event as MessageEvent<Batch>).data)
    } catch (error) {
      port.postMessage({ failure: String(error) } satisfies Failure, [])
    }
  })
}

import { ENGINE } from '../base-world.js'
import { World } from '../world.js'
import { type Handle, Members } from './members.js'
import { Pool } from './pool.js'
import { type Batch, buffersOf, type Command, type Failure, type Report, WORLD } from './protocol.js'
import type { Port } from './types.js'
import { Writer } from './wire.js'

/** The worker's end: a plain world, which does as the page's has done. */
class Server {
  private readonly port: Port
  private readonly world: World = new World()
  private readonly members: Members = new Members(this.world[ENGINE].scene, 'worker')
  private readonly pool: Pool = new Pool()
  /** Bytes in the last report. */
  private size: number = 0

  constructor(port: Port) {
    this.port = port
  }

  run({ commands, spare }: Batch): void {
    this.pool.give(spare)
    commands.forEach((command, i) => {
      const last = i === commands.length - 1
      this.call(command)
      if (command.observed || last) this.report(command.observed === true, last, last ? buffersOf(commands) : [])
    })
  }

  private call(command: Command): void {
    const handle: unknown = command.target === WORLD ? this.world : this.members.get(command.target)?.handle
    this.members.follow(command, (handle as Handle)[command.method](...command.args))
  }

  private report(observed: boolean, last: boolean, spare: ArrayBuffer[]): void {
    const writer = new Writer(this.pool.take(this.size))
    this.members.write(writer)
    this.size = writer.at
    const report: Report = { state: writer.buffer, observed, last, spare }
    this.port.postMessage(report, [report.state, ...spare])
  }
}

/** Runs a page's world. It is all that the script of a worker from `worker({ create })` has to call. */
export function serve(port: Port = globalThis as unknown as Port): void {
  let server: Server | undefined
  port.addEventListener('message', (event) => {
    try {
      server ??= new Server(port)
      server.run((event as MessageEvent<Batch>).data)
    } catch (error) {
      port.postMessage({ failure: String(error) } satisfies Failure, [])
    }
  })
}

import type { BackendOptions } from 'drapery/core'
import { ClothMesh, ClothScene } from 'drapery/three'
import { type Backend, type Port, serve, type WorkerLike, type WorkerOptions, worker } from 'drapery/worker'
import { PlaneGeometry } from 'three'
import { check, until } from './check.js'

/** Only compiled: the script of a user's own worker, and what starts it. */
export const script = (): void => serve()
export const ownWorker = (): Backend => worker(() => new Worker('./cloth.worker.js', { type: 'module' }))

function onChannel(): WorkerLike {
  const { port1, port2 } = new MessageChannel()
  const port: Port = port2
  serve(port)
  port1.start()
  port2.start()
  return {
    postMessage: (message, transfer) => port1.postMessage(message, transfer),
    addEventListener: (type, listener) => port1.addEventListener(type, listener),
    terminate: () => port1.close(),
  }
}

/** Where a cloth was simulated while it fell. */
async function fall(backend: Backend): Promise<string> {
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 3, 3), undefined, { settle: 0.1 })
  const scene = new ClothScene({ backend }).add(mesh)
  await until(
    () => mesh.cloth && !mesh.cloth.settling && mesh.cloth.positions[1] < 0,
    () => scene.update(1 / 60),
  )
  const where = scene.world.backend
  scene.dispose()
  return where
}

export async function main(): Promise<void> {
  check(worker().name === 'worker' && (await fall(worker())) === 'worker', 'the inline worker simulates')
  check((await fall(worker(onChannel))) === 'worker', "a user's worker simulates")
  const reasons: string[] = []
  const shared: BackendOptions = { onFallback: (reason) => reasons.push(reason) }
  const options: WorkerOptions = {
    ...shared,
    create: () => {
      throw new Error('Blocked.')
    },
  }
  check(
    (await fall(worker(options))) === 'main' && reasons.length === 1,
    'a blocked worker falls back, and says so once',
  )
}

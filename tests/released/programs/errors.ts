import * as classic from 'drapery/classic'
import { DraperyError, type ErrorCode, World } from 'drapery/core'
import * as three from 'drapery/three'
import { worker } from 'drapery/worker'
import { PlaneGeometry } from 'three'
import { check, checkError } from './check.js'

const mesh = { positions: [0, 0, 0, 1, 0, 0, 0, 0, 1] }

function withoutWebAssembly(): void {
  const real = Object.getOwnPropertyDescriptor(globalThis, 'WebAssembly') as PropertyDescriptor
  Reflect.deleteProperty(globalThis, 'WebAssembly')
  checkError('unsupported-platform', () => new World().addCloth({ mesh }))
  Object.defineProperty(globalThis, 'WebAssembly', real)
}

export function main(): void {
  // First, since the kernels are compiled only once.
  withoutWebAssembly()

  const world = new World()
  const cloth = world.addCloth({ mesh })
  const sphere = world.addCollider({ shape: { type: 'sphere', radius: 1 } })
  checkError('invalid-value', () => world.set({ timeStep: -1 }))
  checkError('invalid-value', () => cloth.set({ fabric: { density: Number.NaN } }))
  checkError('unknown-name', () => cloth.set({ fabric: 'slik' as never }))
  checkError('unknown-name', () => new World({ gravty: [0, 0, 0] } as never))
  checkError('unknown-name', () => world.addCollider({ shape: { type: 'sphear' } as never }))
  checkError('invalid-mesh', () => world.addCloth({ mesh: { positions: [] } }))
  checkError('invalid-index', () => world.addCloth({ mesh: { ...mesh, indices: [0, 1, 3] } }))
  checkError('invalid-index', () => cloth.pin([0.5]))
  checkError('limit-exceeded', () =>
    world.addCloth({ mesh: { positions: [0, 0, 0, 99, 0, 0, 0, 0, 99] }, edgeLength: 0.002 }),
  )
  checkError('invalid-use', () => sphere.deform([0, 0, 0]))
  world.step()
  check(world.stats.particles === 3, 'bad input leaves the world as it was')
  cloth.remove()
  checkError('removed', () => cloth.reset())
  world.dispose()
  checkError('removed', () => world.step())

  checkError('invalid-value', () => worker({ create: 1 as never }))
  checkError('unknown-name', () => new three.ClothMesh(new PlaneGeometry(), undefined, { fabrik: 'silk' } as never))
  checkError('invalid-index', () =>
    new three.ClothScene().add(new three.ClothMesh(new PlaneGeometry(), undefined, { pin: [9] })),
  )
  checkError('invalid-value', () => new classic.Network({ timeStep: 0 }))
  checkError('unknown-name', () => new classic.Network({ integrator: 'varlet' as never }))

  const code: ErrorCode & three.ErrorCode & classic.ErrorCode = 'removed'
  const error = new DraperyError(code, 'Mine.', { cause: 1 })
  check(error instanceof Error && error.name === 'DraperyError' && error.cause === 1, 'it is an ordinary error')
  check(three.DraperyError === DraperyError && classic.DraperyError === DraperyError, 'the entries share the class')
}

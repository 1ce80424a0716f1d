// What the worker is told of each method of the public interfaces. One that is left out here does not compile.
import type { Hair } from '../features/hair/types.js'
import type { Cloth, Collider, Grab, Pin } from '../types.js'

/** `'query'` is answered by the page alone. Any other call is made there, and then sent. */
export type Relayed<Arity = number> =
  | 'query'
  | {
      /** A method that is used as a listener gets more arguments, which may not be fit to send. */
      arity: Arity
      /** It says where something is. A report from before it undoes that, so the page makes the call again. */
      repeat?: true
    }

type Methods<Handle> = {
  [Name in keyof Handle as Handle[Name] extends (...args: never[]) => unknown ? Name : never]: Handle[Name] extends (
    ...args: infer Args
  ) => unknown
    ? Relayed<Required<Args>['length']>
    : never
}

/** Methods of one name are alike in all of these. */
export const METHODS: Methods<Cloth> & Methods<Collider> & Methods<Hair> & Methods<Pin> & Methods<Grab> = {
  moveTo: { arity: 1, repeat: true },
  follow: { arity: 2, repeat: true },
  teleport: { arity: 1, repeat: true },
  reset: { arity: 0, repeat: true },
  deform: { arity: 2 },
  pose: { arity: 2 },
  set: { arity: 1 },
  reshape: { arity: 1 },
  settle: { arity: 1 },
  place: { arity: 1 },
  pin: { arity: 2 },
  grab: { arity: 1 },
  remove: { arity: 0 },
  surface: 'query',
  inspect: 'query',
  drawnMesh: 'query',
  contacts: 'query',
  spheres: 'query',
  draw: 'query',
}

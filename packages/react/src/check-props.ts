import type { Object3D } from 'three'
import { unknownName } from '#core'

/** What fiber itself understands: its reserved props, its events, and pierced props such as `position-x`. */
const FIBER_PROP: RegExp =
  /^(ref|children|attach|dispose|custom\w+Material)$|^on(Pointer|LostPointer|Click|DoubleClick|ContextMenu|Wheel|Update)|-/

/** The props of an object that are suggested beside a component's own. */
const COMMON_PROPS: string[] = ['position', 'rotation', 'scale', 'geometry', 'material', 'castShadow', 'receiveShadow']

/** Refuses a misspelt prop, which fiber would set on `object` without a word. `own` are the component's. */
export function checkProps(what: string, props: object, object: Object3D, own: readonly string[]): void {
  for (const name in props) {
    if (name in object || FIBER_PROP.test(name)) continue
    throw unknownName(what, name, [...own, ...COMMON_PROPS.filter((common) => common in object)])
  }
}

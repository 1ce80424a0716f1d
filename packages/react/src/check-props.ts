import type { Object3D } from 'three'
import { unknownName } from '#core'

/** What fiber itself understands: its reserved props, its events, and pierced props such as `position-x`. */
const FIBER_PROP: RegExp =
  /^(ref|children|attach|dispose|custom\w+Material)$|^on(Pointer|LostPointer|Click|DoubleClick|ContextMenu|Wheel|Update)|-/

/** What `@react-three/xr` reads from any object. */
const XR_PROP: RegExp =
  /^(pointerEvents(Type|Order)?|defaultPointerEvents|intersectChildren|interactableDescendants|spherecast)$/

/** The props of an object that are suggested beside a component's own. */
const COMMON_PROPS: string[] = ['position', 'rotation', 'scale', 'geometry', 'material', 'castShadow', 'receiveShadow']

/** Refuses a misspelt prop, which fiber would set on `object` without a word. `own` are the component's. */
export function checkProps(what: string, props: object, object: Object3D, own: readonly string[]): void {
  for (const name in props) {
    if (name in object || FIBER_PROP.test(name) || XR_PROP.test(name)) continue
    throw unknownName(what, name, [...own, ...COMMON_PROPS.filter((common) => common in object)])
  }
}

/** A prop that is left out means its default, where an option that is left out of `set` would keep its last value. */
export function withDefaults<Options extends object>(defaults: Options, props: object): Options {
  return { ...defaults, ...Object.fromEntries(Object.entries(props).filter(([, value]) => value !== undefined)) }
}

/**
 * Parts a component's props into the options that `defaults` names, each with a value, and the checked rest, which is
 * for fiber to set on `object`. `others` are the names of any props that the component has taken out itself.
 */
export function splitProps<Options extends object, Props extends object>(
  component: string,
  props: Props,
  defaults: Options,
  object: Object3D,
  others: readonly string[] = [],
): [Options, Omit<Props, keyof Options>] {
  const options: Record<string, unknown> = {}
  const rest: Record<string, unknown> = {}
  for (const [name, value] of Object.entries(props)) (name in defaults ? options : rest)[name] = value
  checkProps(`<${component}> prop`, rest, object, [...Object.keys(defaults), ...others])
  return [withDefaults(defaults, options), rest as Props]
}

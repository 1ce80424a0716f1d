import { invalid, type Option, unknownName } from '#core'

const HANDLER: RegExp = /^on[A-Z]/

/** Like a full set of options, but each holds a value. */
export type Settings<Options> = { [Name in keyof Options]-?: Exclude<Options[Name], undefined> }

/** One of the core's tables, which declare each of its options. */
type Table = Readonly<Record<string, Option<unknown, unknown>>>
type DefaultsIn<T extends Table> = { [Name in keyof T]: Exclude<T[Name]['default'], undefined> }

/** The defaults of a class in this layer: those in a table of the core, less the `hidden` ones, and then its `own`. */
export function defaultsOf<T extends Table, Hidden extends keyof T, const Own extends object>(
  table: T,
  hidden: readonly Hidden[],
  own: Own,
): Omit<DefaultsIn<T>, Hidden | keyof Own> & Own {
  const shown = Object.keys(table).filter((name) => !hidden.includes(name as Hidden))
  return { ...(Object.fromEntries(shown.map((name) => [name, table[name].default])) as DefaultsIn<T>), ...own }
}

/** Those of some settings that are in a table of the core. */
export function pickOptions<T extends Table, S extends object>(table: T, settings: S): Pick<S, keyof T & keyof S> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => name in table)) as S
}

/** A copy of `settings` with `changes` laid over it. `undefined` keeps a value, and an unknown name throws. */
export function merge<T extends object>(what: string, settings: T, changes: Partial<T>): T {
  const merged = { ...settings }
  for (const name in changes) {
    if (!(name in settings)) throw unknownName(what, name, Object.keys(settings))
    const value = changes[name]
    if (value === undefined) continue
    if (HANDLER.test(name) && value !== null && typeof value !== 'function') throw invalid(name, value, 'a function')
    merged[name] = value as T[typeof name]
  }
  return merged
}

/** Text that is equal for equal plain data. Numbers are spelt out, since JSON confuses Infinity with NaN. */
export function signature(data: unknown): string {
  return JSON.stringify(data, (_, value) => (typeof value === 'number' ? `#${value}` : value))
}

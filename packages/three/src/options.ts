import { DraperyError, unknownName } from '#core'

const HANDLER: RegExp = /^on[A-Z]/

/** Like a full set of options, but each holds a value. */
export type Settings<Options> = { [Name in keyof Options]-?: Exclude<Options[Name], undefined> }

/** A copy of `settings` with `changes` laid over it. `undefined` keeps a value, and an unknown name throws. */
export function merge<T extends object>(what: string, settings: T, changes: Partial<T>): T {
  const merged = { ...settings }
  for (const name in changes) {
    if (!(name in settings)) throw unknownName(what, name, Object.keys(settings))
    const value = changes[name]
    if (value === undefined) continue
    if (HANDLER.test(name) && value !== null && typeof value !== 'function')
      throw invalidValue(name, value, 'a function')
    merged[name] = value as T[typeof name]
  }
  return merged
}

/** Text that is equal for equal plain data. Numbers are spelt out, since JSON confuses Infinity with NaN. */
export function signature(data: unknown): string {
  return JSON.stringify(data, (_, value) => (typeof value === 'number' ? `#${value}` : value))
}

export function invalidValue(name: string, value: unknown, expected: string): DraperyError {
  const shown = typeof value === 'string' ? `"${value}"` : String(value)
  return new DraperyError('invalid-value', `${name} is ${shown}; it must be ${expected}.`)
}

export function checkRange(name: string, value: number, max: number): void {
  const inRange = typeof value === 'number' && value >= 0 && value <= max
  if (!inRange) throw invalidValue(name, value, `a number from 0 to ${max}`)
}

export function checkFlag(name: string, value: boolean): void {
  if (typeof value !== 'boolean') throw invalidValue(name, value, 'true or false')
}

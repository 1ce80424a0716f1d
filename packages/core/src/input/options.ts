// Each option is declared once, in a table. The checks, the layers above and the back ends all go by those tables.
import { DraperyError } from '../errors.js'
import { isList } from './checks.js'

export interface Option<Given, Value> {
  /** As a user would write it. */
  readonly default: Given | undefined
  /** Checks a value, and returns it as the solver keeps it. `vertexCount` is that of a cloth's mesh. */
  read(given: Given, vertexCount: number): Value
  /** Whether `set` can change it. One part of a live option may be fixed. */
  readonly live: boolean
  readonly fixedPart?: string
  /** Whether the GPU has it; or for a value, what the GPU then lacks. The worker runs the core, and so has all. */
  readonly gpu: true | ((value: never) => string | false)
}

/** An entry for each key of a public interface, so that one that is forgotten does not compile. */
export type OptionTable<Given, Settings extends { [Name in keyof Given]: unknown }> = {
  readonly [Name in keyof Required<Given>]: Option<Exclude<Given[Name], undefined>, Settings[Name]>
}

/** Options as the solver keeps them: each has a value, and those in `Parsed` have another type. */
export type Checked<Given, Parsed = object> = Readonly<Required<Omit<Given, keyof Parsed>> & Parsed>

type AnyTable = Readonly<Record<string, Option<unknown, unknown>>>
type Values = Record<string, unknown>
type SettingsOf<Table extends AnyTable> = { readonly [Name in keyof Table]: ReturnType<Table[Name]['read']> }

/** The options that are given, over the settings `before` or else over the defaults. Other keys are not looked at. */
export function readOptions<Table extends AnyTable>(
  table: Table,
  options: object,
  before?: SettingsOf<Table>,
  vertexCount: number = 0,
): SettingsOf<Table> {
  const settings: Values = {}
  for (const [name, { default: fallback, read, fixedPart }] of Object.entries(table)) {
    const given = (options as Values)[name]
    if (given === undefined) settings[name] = before ? before[name] : read(fallback, vertexCount)
    else settings[name] = read(given, vertexCount)
    if (!before || !fixedPart) continue
    const [was, is] = [before[name], settings[name]].map((value) => (value as Values)[fixedPart])
    if (was !== is)
      throw new DraperyError('invalid-use', `${name}.${fixedPart} is ${was}, and cannot change. Add a new cloth.`)
  }
  return settings as SettingsOf<Table>
}

export function liveOptions(table: AnyTable): string[] {
  return Object.keys(table).filter((name) => table[name].live)
}

/** What some settings ask for that the GPU does not have. */
export function findGpuLack(table: AnyTable, settings: object): string | undefined {
  for (const name in table) {
    const { gpu } = table[name]
    const lack = gpu !== true && gpu((settings as Values)[name] as never)
    if (lack) return lack
  }
  return undefined
}

/** Whether two settings, which are plain data, hold the same values. */
export function sameValues(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b
  if (isList(a) && isList(b)) return a.length === b.length && (a as number[]).every((value, i) => value === b[i])
  const [first, second] = [a, b] as Record<string, unknown>[]
  const keys = Object.keys(first)
  return keys.length === Object.keys(second).length && keys.every((key) => sameValues(first[key], second[key]))
}

// Checks of single values. They allocate only to throw, since poses pass through them at every step.

import { DraperyError, type ErrorCode } from '../errors.js'
import { asArray } from '../math/vector-like.js'
import type { PoseLike, Vec3 } from '../types.js'
import { MAX_COORDINATE } from './limits.js'
import { unknownName } from './names.js'

const POSE_KEYS: readonly string[] = ['position', 'quaternion']

export function invalid(name: string, value: unknown, wanted: string, code: ErrorCode = 'invalid-value'): DraperyError {
  return new DraperyError(code, `${name} is ${describe(value)}, but must be ${wanted}.`)
}

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.slice(0, 40)}"`
  if (isList(value))
    return value.length > 4 ? `a list of ${value.length}` : `[${Array.from(value, describeItem).join(', ')}]`
  return describeItem(value)
}

function describeItem(value: unknown): string {
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

export function isList(value: unknown): value is ArrayLike<number> {
  if (typeof value !== 'object' || value === null) return false
  // A capsule has a length too.
  return Number.isInteger((value as ArrayLike<number>).length) && !('type' in value)
}

/** True of a Float32Array from any realm. */
export function isFloats(value: unknown): value is Float32Array {
  return (value as Float32Array | undefined)?.[Symbol.toStringTag] === 'Float32Array'
}

export function checkRoom(name: string, array: Float32Array, length: number): void {
  if (!isFloats(array) || array.length < length) throw invalid(name, array, `a Float32Array of ${length}`)
}

export function checkKeys(name: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Symbol.iterator in options)
    throw invalid(name, options, 'an object')
  for (const key in options) if (!known.includes(key)) throw unknownName(`key of ${name}`, key, known)
}

export function checkNumber(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value
  throw invalid(name, value, most === Infinity ? `a number of at least ${least}` : `a number from ${least} to ${most}`)
}

export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return value as number
  throw invalid(name, value, `a whole number from ${least} to ${most}`)
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw invalid(name, value, 'true or false')
}

export function checkVector(name: string, value: unknown, most: number = MAX_COORDINATE, length: number = 3): void {
  const list = asArray(value)
  if (isList(list) && list.length === length && firstOutside(list, most) < 0) return
  throw invalid(name, list, `${length} finite numbers, none beyond ±${most}`)
}

export function readVector(name: string, value: unknown, most: number): Vec3 {
  checkVector(name, value, most)
  const vector = asArray(value) as Vec3
  return [vector[0], vector[1], vector[2]]
}

/** The index of the first entry that is not a number within ±`most`, or −1. */
export function firstOutside(values: ArrayLike<number>, most: number): number {
  for (let i = 0; i < values.length; i++) if (typeof values[i] !== 'number' || !(Math.abs(values[i]) <= most)) return i
  return -1
}

/** Checks the parts of a pose, among whatever other options. */
export function checkPoseParts({ position, quaternion }: PoseLike): void {
  if (position !== undefined) checkVector('position', position)
  if (quaternion === undefined) return
  checkVector('quaternion', quaternion, MAX_COORDINATE, 4)
  if (firstOutside(asArray(quaternion), 1e-12) < 0)
    throw invalid('quaternion', asArray(quaternion), 'a turn, such as [0, 0, 0, 1]')
}

export function checkPose(pose: PoseLike): void {
  checkKeys('the pose', pose, POSE_KEYS)
  checkPoseParts(pose)
}

export function removedError(what: string): DraperyError {
  return new DraperyError('removed', `This ${what} was removed, or its world was disposed. Add a new one.`)
}

export function disposedError(): DraperyError {
  return new DraperyError('removed', 'This world was disposed. Make a new one.')
}

// Kernels that do as they are told, so that checked/checks.test.ts can show which mistakes are caught.
import { Ints, Points } from '../lib/arrays'
import { KEPT, newInts } from '../lib/memory'

@unmanaged
class Pair {
  first: i32
  second: i32
}

const fourInts: Ints = changetype<Ints>(memory.data(16))
const fourMoreInts: Ints = changetype<Ints>(memory.data(16))

export function makeInts(count: i32): Ints {
  return newInts(count, KEPT)
}
export function readInt(ints: Ints, index: i32): i32 {
  return ints[index]
}
export function writeInt(ints: Ints, index: i32): void {
  ints[index] = 1
}
export function clearPoints(points: Points, count: i32): void {
  points.clear(count)
}
export function readStatic(index: i32): i32 {
  return fourInts[index] + fourMoreInts[0]
}
export function readField(pair: Pair): i32 {
  return pair.second
}

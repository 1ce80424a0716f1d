// Context mixing, as in PAQ, but for all 16 values of a symbol at once. Each context chooses a slot, which scores each
// value by how often it has come there lately. The chance of value v is in proportion to 2^(Σ weight·score[v]), and
// the weights learn by gradient descent. WebAssembly's arithmetic is exact, so every engine gets the same chances.
import { hash } from './contexts'
import { bytesRead } from './instructions'
import { CHANCES, CONTEXT_COUNT, CONTEXTS, RECORDS, SCORES, SLOT_BITS, SLOTS, WEIGHTS, WEIGHTS_USED } from './layout'
import { spell, spelt } from './symbols'

export const CHANCE_BITS: i32 = 16
const CERTAIN: i32 = 1 << CHANCE_BITS

// The rates in this file were tuned on the cloth's binary.
// A score counts 1/32 of a bit, a sum of them 1/256 of one, and a weight of 1 is 2^20.
const FIRST_WEIGHT: i32 = 240_000
/** Keeps 2^sum, and the total of 16 such, within a float. */
const MAX_SUM: i16 = 100 * 256
/** The rate of learning is 2 to the minus this. */
const LEARNING_SHIFT: i32 = 9
/** A symbol that had more chance than this teaches nothing. Most do, which saves time too. */
const WELL_PREDICTED: i32 = CERTAIN - CERTAIN / 16

/** After `predict`, out of 2^CHANCE_BITS. It is never 0. */
export function chanceOf(symbol: i32): u32 {
  return load<u32>(4 * symbol, CHANCES)
}

/** Sets the chances of the next symbol. */
export function predict(): void {
  // An opcode, the byte after one, a later byte, or half of an escaped byte.
  const kind = spelt > 0 ? 3 : min(bytesRead, 2)
  let low = i16x8.splat(0)
  let high = low
  for (let i = 0; i < CONTEXT_COUNT; i++) {
    const slot = hash(load<i32>(4 * i, CONTEXTS), spelt) >>> (32 - SLOT_BITS)
    const weightAt = WEIGHTS + 4 * (16 * (CONTEXT_COUNT * kind + i) + (load<u8>(slot, RECORDS) & 15))
    store<i32>(4 * i, slot, SLOTS)
    store<i32>(4 * i, weightAt, WEIGHTS_USED)
    const weight = i16x8.splat(i16((FIRST_WEIGHT + load<i32>(weightAt)) >> 8))
    low = i16x8.add_sat_s(low, i16x8.q15mulr_sat_s(weight, i16x8.shl(scoresOf(slot, 0), 6)))
    high = i16x8.add_sat_s(high, i16x8.q15mulr_sat_s(weight, i16x8.shl(scoresOf(slot, 8), 6)))
  }
  low = clampSums(low)
  high = clampSums(high)
  const a = exp2(i32x4.extend_low_i16x8_s(low))
  const b = exp2(i32x4.extend_high_i16x8_s(low))
  const c = exp2(i32x4.extend_low_i16x8_s(high))
  const d = exp2(i32x4.extend_high_i16x8_s(high))
  // Each chance is then raised by 1, and there is as much room again for rounding.
  const scale = f32x4.div(f32x4.splat(f32(CERTAIN - 32)), total(f32x4.add(f32x4.add(a, b), f32x4.add(c, d))))
  setChances(0, f32x4.mul(a, scale))
  setChances(4, f32x4.mul(b, scale))
  setChances(8, f32x4.mul(c, scale))
  setChances(12, f32x4.mul(d, scale))
}

/** Tells the model which symbol came, after `predict`. */
export function learn(symbol: i32): void {
  const chance = i32(chanceOf(symbol))
  if (chance < WELL_PREDICTED) {
    for (let i = 0; i < CONTEXT_COUNT; i++) {
      const slot = load<i32>(4 * i, SLOTS)
      adjustWeight(load<usize>(4 * i, WEIGHTS_USED), slot, symbol)
      adjustScores(slot, symbol, CERTAIN - chance)
      adjustRecord(slot, symbol)
    }
  }
  spell(symbol)
}

/** The gradient is the symbol's score less the mean score, by the chances. */
function adjustWeight(weightAt: usize, slot: i32, symbol: i32): void {
  const parts = i32x4.add(
    i32x4.dot_i16x8_s(scoresOf(slot, 0), halfChances(0)),
    i32x4.dot_i16x8_s(scoresOf(slot, 8), halfChances(8)),
  )
  const mean = i32(f32x4.extract_lane(total(f32x4.convert_i32x4_s(parts)), 0))
  const gradient = (i32(load<u8>(16 * slot + symbol, SCORES)) << (CHANCE_BITS - 1)) - mean
  store<i32>(weightAt, load<i32>(weightAt) + (gradient >> LEARNING_SHIFT))
}

/** The greater the surprise, the more the slot's scores fade, and the further the symbol's rises towards 255. */
function adjustScores(slot: i32, symbol: i32, surprise: i32): void {
  const kept = i16x8.splat(i16(i16.MAX_VALUE - (surprise >> 5)))
  const faded = i8x16.narrow_i16x8_u(
    i16x8.q15mulr_sat_s(scoresOf(slot, 0), kept),
    i16x8.q15mulr_sat_s(scoresOf(slot, 8), kept),
  )
  const score = i32(load<u8>(16 * slot + symbol, SCORES))
  v128.store(16 * slot, faded, SCORES)
  store<u8>(16 * slot + symbol, score + (((255 - score) * (CERTAIN / 12 + surprise / 2)) >> CHANCE_BITS), SCORES)
}

/** A track record is 0 for a new slot, and then a 1 before up to 3 bits, which say if a symbol repeated the last. */
function adjustRecord(slot: i32, symbol: i32): void {
  const before = i32(load<u8>(slot, RECORDS))
  const record = before === 0 ? 1 : 2 * (before & 15) + i32(before >> 4 === symbol)
  store<u8>(slot, (symbol << 4) | (record > 15 ? 8 | (record & 7) : record), RECORDS)
}

/** Of the eight symbols from `first` on. */
function scoresOf(slot: i32, first: i32): v128 {
  return v128.load8x8_u(16 * slot + first, SCORES)
}

/** Of the eight symbols from `first` on. Halved, they fit 16 signed bits. */
function halfChances(first: i32): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.shr_u(v128.load(4 * first, CHANCES), 1),
    i32x4.shr_u(v128.load(4 * first + 16, CHANCES), 1),
  )
}

function setChances(first: i32, chances: v128): void {
  v128.store(4 * first, i32x4.add(i32x4.trunc_sat_f32x4_s(chances), i32x4.splat(1)), CHANCES)
}

function clampSums(sums: v128): v128 {
  return i16x8.max_s(i16x8.min_s(sums, i16x8.splat(MAX_SUM)), i16x8.splat(-MAX_SUM))
}

/** 2^(x/256) to within 6%, by writing x over a float's exponent and fraction (Schraudolph 1999). */
function exp2(x: v128): v128 {
  return i32x4.add(i32x4.shl(x, 15), f32x4.splat(1))
}

/** The sum of four floats, in every lane. */
function total(floats: v128): v128 {
  const pairs = f32x4.add(floats, v128.shuffle<f32>(floats, floats, 1, 0, 3, 2))
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1))
}

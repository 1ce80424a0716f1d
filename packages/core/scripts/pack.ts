// Writes the stream that kernels/unpack/ reads, with the model of that module.

/** As in kernels/unpack/. */
const CHANCE_BITS: number = 16
const ESCAPE: number = 15
const LOW_STATE: number = 2 ** 23

interface Model {
  reserve(size: number, streamSize: number): number
  commonByte(symbol: number): number
  predict(): void
  chanceOf(symbol: number): number
  learn(symbol: number): void
}

/** A symbol's share of the 2^CHANCE_BITS values. */
type Share = [start: number, chance: number]

/** The number of bytes, in four bytes with the lowest first, and then the stream. */
export function pack(unpacker: WebAssembly.Module, bytes: Uint8Array): Buffer {
  const size = Buffer.alloc(4)
  size.writeUInt32LE(bytes.length)
  const model = new WebAssembly.Instance(unpacker).exports as unknown as Model
  return Buffer.concat([size, encode(sharesOf(bytes, model))])
}

function sharesOf(bytes: Uint8Array, model: Model): Share[] {
  model.reserve(bytes.length, 0)
  return [...bytes].flatMap((byte) => symbolsOf(byte, model).map((symbol) => takeShare(symbol, model)))
}

function symbolsOf(byte: number, model: Model): number[] {
  for (let symbol = 0; symbol < ESCAPE; symbol++) if (model.commonByte(symbol) === byte) return [symbol]
  return [ESCAPE, byte >> 4, byte & 15]
}

function takeShare(symbol: number, model: Model): Share {
  model.predict()
  let start = 0
  for (let lower = 0; lower < symbol; lower++) start += model.chanceOf(lower)
  const chance = model.chanceOf(symbol)
  model.learn(symbol)
  return [start, chance]
}

/** rANS is a stack: the last symbol is written first, and the bytes are read in reverse. */
function encode(shares: Share[]): Uint8Array {
  const stream: number[] = []
  let state = LOW_STATE
  const writeUntilBelow = (limit: number): void => {
    for (; state >= limit; state >>= 8) stream.push(state & 255)
  }
  for (const [start, chance] of shares.toReversed()) {
    writeUntilBelow(256 * (LOW_STATE >> CHANCE_BITS) * chance)
    state = (Math.floor(state / chance) << CHANCE_BITS) + (state % chance) + start
  }
  writeUntilBelow(1)
  return Uint8Array.from(stream.reverse())
}

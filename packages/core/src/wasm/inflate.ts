// Undoes DEFLATE (RFC 1951), for blocks with codes of their own. Kernels that are deflated before they become base64
// make the download a quarter smaller than gzip over base64 does, and no platform can inflate synchronously.

/** The order in which a block lists the lengths of its code for code lengths. */
const LENGTH_ORDER: readonly number[] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
const END_OF_BLOCK: number = 256
const LONGEST_MATCH: number = 258

/** A canonical Huffman code: how many codes have each length, and the symbols in the order of their codes. */
interface Code {
  counts: number[]
  symbols: number[]
}

/** `packed` has one byte in each character, and inflates to `size` bytes. */
export function inflate(packed: string, size: number): Uint8Array<ArrayBuffer> {
  const bits = new BitReader(packed)
  const bytes = new Uint8Array(size)
  for (let at = 0, last = 0; !last; ) {
    last = bits.take(3) & 1
    const [literals, distances] = readCodes(bits)
    for (let symbol = bits.decode(literals); symbol !== END_OF_BLOCK; symbol = bits.decode(literals)) {
      if (symbol < END_OF_BLOCK) {
        bytes[at++] = symbol
        continue
      }
      const end = at + (symbol === 285 ? LONGEST_MATCH : 3 + bits.extend(symbol - 257, 2))
      const distance = 1 + bits.extend(bits.decode(distances), 1)
      for (; at < end; at++) bytes[at] = bytes[at - distance]
    }
  }
  return bytes
}

function readCodes(bits: BitReader): [literals: Code, distances: Code] {
  const literalCount = bits.take(5) + 257
  const total = literalCount + bits.take(5) + 1
  const ownLengths = LENGTH_ORDER.map(() => 0)
  for (const symbol of LENGTH_ORDER.slice(0, bits.take(4) + 4)) ownLengths[symbol] = bits.take(3)
  const code = toCode(ownLengths)
  const lengths: number[] = []
  while (lengths.length < total) {
    const symbol = bits.decode(code)
    const value = symbol < 16 ? symbol : symbol === 16 ? lengths[lengths.length - 1] : 0
    const repeats = symbol < 16 ? 1 : symbol < 18 ? 3 + bits.take(symbol - 14) : 11 + bits.take(7)
    lengths.push(...Array(repeats).fill(value))
  }
  return [toCode(lengths.slice(0, literalCount)), toCode(lengths.slice(literalCount))]
}

function toCode(lengths: number[]): Code {
  const symbols = [...lengths.keys()].filter((symbol) => lengths[symbol]).sort((a, b) => lengths[a] - lengths[b])
  const counts = Array(16).fill(0)
  for (const length of lengths) counts[length]++
  return { counts, symbols }
}

class BitReader {
  private readonly text: string
  private at: number = 0

  constructor(text: string) {
    this.text = text
  }

  take(count: number): number {
    let value = 0
    for (let i = 0; i < count; i++, this.at++) value |= ((this.text.charCodeAt(this.at >> 3) >> (this.at & 7)) & 1) << i
    return value
  }

  decode({ counts, symbols }: Code): number {
    for (let length = 1, rank = 0, passed = 0; length < 16; length++, this.at++) {
      rank = 2 * rank + ((this.text.charCodeAt(this.at >> 3) >> (this.at & 7)) & 1)
      if (rank < counts[length]) {
        this.at++
        return symbols[passed + rank]
      }
      rank -= counts[length]
      passed += counts[length]
    }
    throw new RangeError('The kernels are damaged.')
  }

  /** Lengths and distances are coded like floats, whose mantissa has `precision` bits, and then the bits below that. */
  extend(symbol: number, precision: number): number {
    const extra = (symbol >> precision) - 1
    return extra <= 0 ? symbol : (((1 << precision) | (symbol & ((1 << precision) - 1))) << extra) + this.take(extra)
  }
}

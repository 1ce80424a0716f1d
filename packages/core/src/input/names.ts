import { DraperyError } from '../errors.js'

/** Longer names are cut before they are compared or shown. */
const LONGEST_NAME: number = 40

/** The error for a name that is not among `known`, with the nearest one that is. */
export function unknownName(what: string, name: string, known: readonly string[]): DraperyError {
  const shown = String(name).slice(0, LONGEST_NAME)
  const distances = known.map((candidate) => editDistance(shown.toLowerCase(), candidate.toLowerCase()))
  const nearest = known[distances.indexOf(Math.min(...distances))]
  const message = `Unknown ${what} "${shown}". Did you mean "${nearest}"? The choices are ${known.join(', ')}.`
  return new DraperyError('unknown-name', message)
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]))
    }
    above = row
  }
  return above[b.length]
}

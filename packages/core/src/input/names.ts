import { DraperyError } from '../errors.js'

/** Longer names are cut before they are compared or shown. */
const LONGEST_NAME: number = 40
/** Letters. A shorter name is inside another by chance. */
const SHORTEST_PART: number = 3

/** The error for a name that is not among `known`, with the nearest one that is, if that is close. */
export function unknownName(what: string, name: string, known: readonly string[]): DraperyError {
  const shown = String(name).slice(0, LONGEST_NAME)
  const distances = known.map((candidate) => closeness(shown.toLowerCase(), candidate.toLowerCase()))
  const least = Math.min(...distances)
  const guess = least < Infinity ? ` Did you mean "${known[distances.indexOf(least)]}"?` : ''
  return new DraperyError('unknown-name', `Unknown ${what} "${shown}".${guess} The choices are ${known.join(', ')}.`)
}

/** The edits between two names; `Infinity` if they are several and over a third of a name, unless one contains the other. */
function closeness(a: string, b: string): number {
  const edits = editDistance(a, b)
  const [short, long] = a.length < b.length ? [a, b] : [b, a]
  const isPart = short.length >= SHORTEST_PART && long.includes(short)
  return isPart || edits <= Math.max(1, long.length / 3) ? edits : Infinity
}

/** Levenshtein's distance, in which swapping two neighbouring letters is one edit (optimal string alignment). */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]]
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]))
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
    }
    rows.push(row)
  }
  return rows[a.length][b.length]
}

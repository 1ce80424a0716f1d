import type { Object3D } from 'three'
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js'

/** Bytes in which to look for the zeros that ASCII has in UTF-16. */
const SAMPLE_BYTES = 256

/** Text in UTF-8, or in UTF-16 as Windows tools save it. Other code pages only differ in names and comments. */
function decode(bytes: Uint8Array): string {
  const firstZero = bytes.subarray(0, SAMPLE_BYTES).indexOf(0)
  const unmarked = firstZero < 0 ? 'utf-8' : firstZero % 2 === 1 ? 'utf-16le' : 'utf-16be'
  const mark = (bytes[0] << 8) | bytes[1]
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : unmarked).decode(bytes)
}

const isNumber = (field: string): boolean => Number.isFinite(Number(field))

/**
 * The statements that make the surface, checked. three's loader reads "0,5" as 0 and a missing vertex
 * as NaN without a word, and takes a whole object for lines if it has one loose edge.
 */
function surfaceStatements(text: string): string[] {
  const statements: string[] = []
  let vertices = 0
  let carried = ''
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const statement = (carried + line.split('#')[0]).trim()
    carried = statement.endsWith('\\') ? `${statement.slice(0, -1)} ` : ''
    const [kind, ...fields] = statement.split(/\s+/)
    if (carried || !['v', 'vt', 'f'].includes(kind)) continue

    const fault = (what: string): Error => new Error(`Line ${index + 1}, "${statement.slice(0, 60)}", ${what}.`)
    if (kind === 'f') {
      const exists = (corner: number): boolean => corner !== 0 && Math.abs(corner) <= vertices
      if (!fields.every((field) => exists(Number.parseInt(field, 10)))) throw fault('names a vertex that is not there')
    } else if (!fields.every(isNumber) || fields.length < (kind === 'v' ? 3 : 1)) {
      throw fault('needs numbers with decimal points, as in "v 0.5 1 0"')
    }
    if (kind === 'v') vertices++
    // Normals are left out, since the cloth makes its own.
    statements.push([kind, ...fields.map((field) => field.split('/').slice(0, 2).filter(Boolean).join('/'))].join(' '))
  }
  return statements
}

export function readObj(bytes: Uint8Array): Object3D {
  return new OBJLoader().parse(surfaceStatements(decode(bytes)).join('\n'))
}

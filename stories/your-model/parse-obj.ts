import { Vector3 } from 'three'

/** A corner of a face, as indices from 0. */
interface Corner {
  point: number
  uv?: number
}

export interface Face {
  corners: Corner[]
  /** The name of its group or object. */
  part: string
  material: string
}

/** The surface of an OBJ. Normals are left out, since cloth makes its own, and so are lines and points. */
export interface Obj {
  points: Vector3[]
  uvs: [u: number, v: number][]
  faces: Face[]
  /** What follows each `mtllib`. */
  libraries: string[]
}

interface Statement {
  kind: string
  fields: string[]
  fault(what: string): Error
}

function* statementsOf(text: string): Generator<Statement> {
  let carried = ''
  for (const [index, line] of text.split('\n').entries()) {
    // A name may have a # in it, as in "Material #25".
    const statement = (carried + (/^\s*(usemtl|mtllib)\s/.test(line) ? line : line.split('#')[0])).trim()
    carried = statement.endsWith('\\') ? `${statement.slice(0, -1)} ` : ''
    if (carried) continue
    const [kind, ...fields] = statement.split(/\s+/)
    yield { kind, fields, fault: (what) => new Error(`Line ${index + 1}, "${statement.slice(0, 60)}", ${what}.`) }
  }
}

function numbersOf({ fields, fault }: Statement, least: number): number[] {
  const numbers = fields.map(Number)
  if (numbers.length >= least && numbers.every(Number.isFinite)) return numbers
  throw fault('needs numbers with decimal points, as in "v 0.5 1 0"')
}

/** An index counts from 1, or back from the last so far. */
const indexOf = (field: string, count: number): number => Number(field) + (Number(field) < 0 ? count : -1)

/**
 * Reads and checks an OBJ. three's loader reads "0,5" as 0 and a missing vertex as NaN without a word, fills a concave
 * face as if it were convex, and takes a whole object for lines if it has one loose edge.
 */
export function parseObj(text: string): Obj {
  const { points, uvs, faces, libraries }: Obj = { points: [], uvs: [], faces: [], libraries: [] }
  const faults: Statement['fault'][] = []
  let [part, material] = ['', '']
  for (const statement of statementsOf(text)) {
    const { kind, fields, fault } = statement
    if (kind === 'v') points.push(new Vector3().fromArray(numbersOf(statement, 3)))
    else if (kind === 'vt') {
      const [u, v = 0] = numbersOf(statement, 1)
      uvs.push([u, v])
    } else if (kind === 'o' || kind === 'g') part = fields.join(' ')
    else if (kind === 'usemtl') material = fields.join(' ')
    else if (kind === 'mtllib' && fields.length > 0) libraries.push(fields.join(' '))
    else if (kind === 'f') {
      if (fields.length < 3) throw fault('has fewer than three corners')
      const corners = fields
        .map((field) => field.split('/'))
        .map(([point, uv]) => ({ point: indexOf(point, points.length), uv: uv ? indexOf(uv, uvs.length) : undefined }))
      faces.push({ corners, part, material })
      faults.push(fault)
    }
  }
  // A face may come before its vertices.
  for (const [i, { corners }] of faces.entries()) {
    if (corners.some(({ point }) => !points[point])) throw faults[i]('names a vertex that is not there')
    if (uvs.length > 0 && corners.some(({ uv = 0 }) => !uvs[uv])) throw faults[i]('names a UV that is not there')
  }
  return { points, uvs, faces, libraries }
}

import { withProgram } from './program.js'
import type { Rule } from './report.js'

interface Line {
  text: string
  rule: Rule
  kind: 'value' | 'type' | 'member' | 'readonly'
  name: string
  optional: boolean
  type: string
}

/** A report's lines, by what they are about. */
function parse(report: string): Map<string, Line> {
  const lines = report.split('\n').filter(Boolean)
  return new Map(
    lines.map((text) => {
      const [, rule, kind, name, optional, type] = /^(\w+) (\w+) ([^\s:?]+)(\??): (.+)$/.exec(text) ?? []
      if (!type) throw new Error(`This is no line of an API report: ${text}`)
      const line = { text, rule, kind, name, optional: optional === '?', type } as Line
      return [kind === 'value' ? `typeof ${name}` : name, line]
    }),
  )
}

/** One line of TypeScript, which compiles only if the package's present type keeps to a released line's rule. */
function assertion({ rule, kind, name, type }: Line): string {
  const present = kind === 'value' ? `typeof ${name}` : name.replace(/^(\w+\.\w+)\.(.+)$/, "$1['$2']")
  const assign = (from: string, to: string): string => `{ const _: ${to} = null as unknown as ${from} }`
  return (rule === 'takes' ? '' : assign(present, type)) + (rule === 'gives' ? '' : assign(type, present))
}

/** Each way in which the package in `folder`, whose report is `present`, breaks a released report. */
export function breaks(released: string, present: string, folder: string): string[] {
  const now = parse(present)
  const found: string[] = []
  const kept: Line[] = []
  for (const [key, line] of parse(released)) {
    const next = now.get(key)
    // A member that is not in the report may now come from a peer's type. The compiler knows.
    if (!next && line.kind === 'value') found.push(`${line.name} is no longer exported as a value.`)
    else if (line.optional && next?.optional === false) found.push(`${line.name} is no longer optional.`)
    else if (line.kind === 'member' && next?.kind === 'readonly') found.push(`${line.name} is now read-only.`)
    else kept.push(line)
  }
  return withProgram(folder, kept.map(assertion), (program, file) => {
    const source = program.getSourceFile(file)?.text ?? ''
    const syntax = program.getSyntacticDiagnostics(file)
    for (const { pos, text } of syntax.length > 0 ? syntax : program.getSemanticDiagnostics(file)) {
      const line = kept[source.slice(0, pos).split('\n').length - 1]
      found.push(line ? `${line.name} no longer fits \`${line.text}\`: ${text}` : text)
    }
    return found
  })
}

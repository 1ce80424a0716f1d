import { fabrics } from 'drapery'
import type { InputType, Parameters } from 'storybook/internal/types'
import type { Staging } from './stage.js'

/** The code of an example, followed by its use with the values that the controls have now. */
function withUse(code: string, args: object): string {
  const name = /export function ([A-Z]\w*)/.exec(code)?.[1]
  const props = Object.entries(args).map(([key, value]) =>
    typeof value === 'string' ? `${key}="${value}"` : `${key}={${JSON.stringify(value)}}`,
  )
  return `${code}\n// Put this in a <Canvas> that has lights.\nexport const example = <${name} ${props.join(' ')} />\n`
}

/** A story's parameters: its stage, and for the Code panel the text of the file that exports its component. */
export function example(code: string, stage: Staging): Parameters {
  const transform = (_: string, { args }: { args: object }): string => withUse(code, args)
  return { stage, docs: { source: { language: 'tsx', transform } } }
}

/** The parameters of a whole page. The Code panel has each of its files, with fiber's own Canvas in place of ours. */
export function recipe(files: Record<string, string>): Parameters {
  const code = Object.entries(files)
    .map(([name, text]) => `// ---- ${name} ----\n\n${text}`)
    .join('\n')
    .replace('../stage/canvas.js', '@react-three/fiber')
    .replaceAll('../stage/', './')
  return { stage: false, docs: { source: { language: 'tsx', code } } }
}

export function slider(min: number, max: number, step: number): InputType {
  return { control: { type: 'range', min, max, step } }
}

export function choice(...options: string[]): InputType {
  return { control: options.length > 3 ? 'select' : 'inline-radio', options }
}

export const fabricChoice: InputType = choice(...Object.keys(fabrics))
export const viewChoice: InputType = choice('shaded', 'levels', 'springs', 'strain', 'contacts')

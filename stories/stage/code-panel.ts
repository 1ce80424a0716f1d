import type { Decorator } from '@storybook/react-vite'
import type { Parameters } from 'storybook/internal/types'
import { emitTransformCode, useEffect } from 'storybook/preview-api'

/** The text of each file of an example, by name. The first exports its component. */
export type ExampleFiles = Record<string, string>

/** A component as JSX, with the values that the controls have now. */
export function elementOf(name: string, args: object): string {
  const props = Object.entries(args)
    .filter(([, value]) => value !== undefined && typeof value !== 'function')
    .map(([key, value]) =>
      typeof value === 'string' && !/["&]/.test(value) ? `${key}="${value}"` : `${key}={${JSON.stringify(value)}}`,
    )
  return `<${[name, ...props].join(' ')} />`
}

function textOf(files: ExampleFiles, ending: string): string {
  const texts = Object.entries(files).map(([name, text], i) => [name, i === 0 ? text + ending : text])
  return texts.length === 1 ? texts[0][1] : texts.map(([name, text]) => `// ---- ${name} ----\n\n${text}`).join('\n')
}

/** The parameter `docs` of a story whose Code panel has these files. With a `hint`, their use follows the first. */
export function codePanel(files: ExampleFiles, hint?: string): Parameters {
  const name = /export function ([A-Z]\w*)/.exec(Object.values(files)[0])?.[1] ?? ''
  const transform = (_: string, { args }: { args: object }): string =>
    textOf(files, hint ? `\n// ${hint}\nexport const example = ${elementOf(name, args)}\n` : '')
  return { source: { language: 'tsx', transform } }
}

/** Fills the Code panel. Storybook's own decorator misses a story inside a Canvas, which renders after its effects. */
export const withCodePanel: Decorator = (Story, context) => {
  useEffect(() => void emitTransformCode(context.name, context))
  return Story()
}

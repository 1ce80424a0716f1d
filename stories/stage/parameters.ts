import { fabrics } from 'drapery'
import type { InputType, Parameters } from 'storybook/internal/types'
import { codePanel, type ExampleFiles } from './code-panel.js'
import type { Staging } from './stage.js'

/** A story's parameters: its stage, which may depend on its controls, and the files for its Code panel. */
export function example<Args>(files: ExampleFiles, stage: Staging | ((args: Args) => Staging) | false): Parameters {
  return { stage, docs: codePanel(files, 'Put this in a <Canvas> that has lights.') }
}

/** The parameters of an example that brings its own Canvas, or needs none. */
export function recipe(files: ExampleFiles): Parameters {
  return { stage: false, docs: codePanel(files, 'Put this in a page.') }
}

export function slider(min: number, max: number, step: number): InputType {
  return { control: { type: 'range', min, max, step } }
}

export function choice(...options: string[]): InputType {
  return { control: options.length > 3 ? 'select' : 'inline-radio', options }
}

export const fabricChoice: InputType = choice(...Object.keys(fabrics))
export const viewChoice: InputType = choice('shaded', 'levels', 'springs', 'strain', 'contacts')

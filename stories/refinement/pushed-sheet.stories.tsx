import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider, viewChoice } from '../stage/parameters.js'
import { PushedSheet } from './pushed-sheet.js'
import code from './pushed-sheet.tsx?example'

export default {
  title: 'Refinement/A ball pushes a sheet',
  component: PushedSheet,
  parameters: example(code, { camera: [1.85, 1, 1.85], target: [0, 0.7, 0.05] }),
  args: { levels: 2, view: 'shaded', spheres: false },
  argTypes: { levels: slider(0, 3, 1), view: viewChoice },
} satisfies Meta<typeof PushedSheet>

export const Shaded: StoryObj<typeof PushedSheet> = {}
export const Wireframe: StoryObj<typeof PushedSheet> = {
  args: { view: 'levels' },
  parameters: { stage: { backdrop: '#1b222c' } },
}

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Cantilever } from './cantilever.js'
import code from './cantilever.tsx?example'

export default {
  title: 'Fabrics/Cantilever test',
  component: Cantilever,
  parameters: example(code, { camera: [0.8, 1.15, 2.3], target: [0.03, 0.42, 0] }),
  // The shortest strip has cells of 3 mm, which need more passes than the solver would choose.
  args: { fabric: 'cotton', cells: 10, substeps: 140 },
  argTypes: { fabric: fabricChoice, cells: slider(5, 12, 1), substeps: slider(0, 200, 10) },
} satisfies Meta<typeof Cantilever>

export const Measured: StoryObj<typeof Cantilever> = { name: 'Cantilever test' }

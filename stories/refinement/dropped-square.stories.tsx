import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider, viewChoice } from '../stage/parameters.js'
import { DroppedSquare } from './dropped-square.js'
import code from './dropped-square.tsx?example'

export default {
  title: 'Refinement/A square falls on a ball',
  component: DroppedSquare,
  parameters: example(code, { camera: [0.3, 0.48, 0.62], target: [0, 0.25, 0] }),
  args: { levels: 3, threshold: 12, view: 'shaded', spheres: false },
  argTypes: { levels: slider(0, 3, 1), threshold: slider(4, 40, 1), view: viewChoice },
} satisfies Meta<typeof DroppedSquare>

export const Shaded: StoryObj<typeof DroppedSquare> = {}
export const Wireframe: StoryObj<typeof DroppedSquare> = {
  args: { view: 'levels' },
  parameters: { stage: { backdrop: '#1b222c' } },
}

import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, fabricChoice, slider } from '../stage/parameters.js'
import { Tablecloth } from './tablecloth.js'
import code from './tablecloth.tsx?example'

export default {
  title: 'Draping/Tablecloth',
  component: Tablecloth,
  parameters: example(code, { camera: [1.25, 1.5, 2.25], target: [0, 0.46, 0], backdrop: '#c3cdbb' }),
  args: { table: 'round', size: 1.5, fabric: 'cotton', friction: 0.6 },
  argTypes: {
    table: choice('round', 'square'),
    size: slider(1, 1.9, 0.1),
    fabric: fabricChoice,
    friction: slider(0, 1, 0.05),
  },
} satisfies Meta<typeof Tablecloth>

export const Round: StoryObj<typeof Tablecloth> = {}
export const Square: StoryObj<typeof Tablecloth> = { args: { table: 'square' } }

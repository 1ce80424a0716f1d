import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, fabricChoice, slider } from '../stage/parameters.js'
import { RoughHandling } from './rough-handling.js'
import code from './rough-handling.tsx?example'

export default {
  title: 'Draping/Rough handling',
  component: RoughHandling,
  parameters: example(code, { camera: [1.35, 2, 5.2], target: [0.25, 0.95, 0], backdrop: '#c3cdbb', aspect: 1.65 }),
  args: { fabric: 'cotton', speed: 3, body: 'capsules', friction: 0.6 },
  argTypes: {
    fabric: fabricChoice,
    speed: slider(0, 6, 0.5),
    body: choice('capsules', 'triangles'),
    friction: slider(0, 1, 0.05),
  },
} satisfies Meta<typeof RoughHandling>

export const Rough: StoryObj<typeof RoughHandling> = { name: 'Rough handling' }

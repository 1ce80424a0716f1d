import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Towel } from './towel.js'
import code from './towel.tsx?example'

export default {
  title: 'Self-collision/A towel is wrung',
  component: Towel,
  parameters: example(code, { camera: [0.45, 0.95, 1.75], target: [0, 0.45, 0] }),
  args: { turns: 2, selfCollision: true, spheres: false },
  argTypes: { turns: slider(0.5, 3, 0.25) },
} satisfies Meta<typeof Towel>

export const Wrung: StoryObj<typeof Towel> = { name: 'A towel is wrung' }

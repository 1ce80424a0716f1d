import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Floor } from './floor.js'
import code from './floor.tsx?raw'

export default {
  title: 'Colliders/Floor',
  component: Floor,
  parameters: example(code, { camera: [1.2, 1.4, 2.4], target: [0, 0.18, -0.2] }),
  args: { friction: 0.5, fabric: 'denim', color: '#2f5d9e' },
  argTypes: { friction: slider(0, 1.5, 0.05), fabric: fabricChoice },
} satisfies Meta<typeof Floor>

export const Plane: StoryObj<typeof Floor> = { name: 'Floor' }

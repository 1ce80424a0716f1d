import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Floor } from './floor.js'
import code from './floor.tsx?example'

export default {
  title: 'Colliders/Floor',
  component: Floor,
  parameters: example(code, { camera: [0.9, 1.3, 2.6], target: [0, 0.2, -0.05] }),
  args: { friction: 0.5, selfCollision: true, fabric: 'silk', color: '#c25a6a' },
  argTypes: { friction: slider(0, 1.5, 0.05), fabric: fabricChoice },
} satisfies Meta<typeof Floor>

export const Plane: StoryObj<typeof Floor> = { name: 'Floor' }

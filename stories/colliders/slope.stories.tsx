import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Slope } from './slope.js'
import code from './slope.tsx?example'

export default {
  title: 'Colliders/Friction on a slope',
  component: Slope,
  parameters: example(code, { camera: [3.1, 1.6, 1.8], target: [0.05, 0.42, 0] }),
  args: { angle: 27, friction: 0.5, spheres: false },
  argTypes: { angle: slider(5, 50, 1), friction: slider(0, 1.5, 0.05) },
} satisfies Meta<typeof Slope>

export const Friction: StoryObj<typeof Slope> = { name: 'Friction on a slope' }

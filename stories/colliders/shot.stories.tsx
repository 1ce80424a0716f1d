import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Shot } from './shot.js'
import code from './shot.tsx?example'

export default {
  title: 'Colliders/A ball shot at a sheet',
  component: Shot,
  parameters: example(code, { camera: [2.3, 1.25, 2.4], target: [0, 0.8, 0] }),
  args: { speed: 10, radius: 0.06, mass: 0.04, fabric: 'cotton', spheres: false },
  argTypes: {
    speed: slider(3, 30, 1),
    radius: slider(0.01, 0.15, 0.005),
    mass: slider(0.01, 0.5, 0.01),
    fabric: fabricChoice,
  },
} satisfies Meta<typeof Shot>

export const Fast: StoryObj<typeof Shot> = { name: 'A ball shot at a sheet' }

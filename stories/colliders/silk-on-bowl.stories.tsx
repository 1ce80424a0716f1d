import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, fabricChoice } from '../stage/parameters.js'
import { SilkOnBowl } from './silk-on-bowl.js'
import code from './silk-on-bowl.tsx?example'

export default {
  title: 'Colliders/Silk on a bowl',
  component: SilkOnBowl,
  parameters: example(code, { camera: [-0.1, 1.65, 1.6], target: [0.04, 0.43, 0] }),
  args: { shape: 'triangles', fabric: 'silk', color: '#b3203c', spheres: false },
  argTypes: { shape: choice('triangles', 'hull'), fabric: fabricChoice },
} satisfies Meta<typeof SilkOnBowl>

export const Concave: StoryObj<typeof SilkOnBowl> = { name: 'Silk on a bowl' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Hammock } from './hammock.js'
import code from './hammock.tsx?example'

export default {
  title: 'Colliders/A hammock catches a ball',
  component: Hammock,
  parameters: example(code, { camera: [1.1, 2.15, 2.9], target: [0, 0.6, 0] }),
  args: { mass: 1, fabric: 'denim', color: '#17735f', spheres: false },
  argTypes: { mass: slider(0.1, 5, 0.1), fabric: fabricChoice },
} satisfies Meta<typeof Hammock>

export const Catch: StoryObj<typeof Hammock> = { name: 'A hammock catches a ball' }

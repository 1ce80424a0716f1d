import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Stack } from './stack.js'
import code from './stack.tsx?example'

export default {
  title: 'Self-collision/Sheets stack',
  component: Stack,
  parameters: example(code, { camera: [0.75, 0.9, 1.25], target: [0, 0.26, 0] }),
  args: { count: 4, selfCollision: true, fabric: 'wool', spheres: false },
  argTypes: { count: slider(2, 5, 1), fabric: fabricChoice },
} satisfies Meta<typeof Stack>

export const Sheets: StoryObj<typeof Stack> = { name: 'Sheets stack' }

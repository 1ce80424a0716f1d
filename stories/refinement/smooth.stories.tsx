import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Smooth } from './smooth.js'
import code from './smooth.tsx?example'

export default {
  title: 'Refinement/Smooth, off and on',
  component: Smooth,
  parameters: example(code, { camera: [0, 0.76, 3.4], target: [0, 0.76, 0.05] }),
  args: { smooth: 2, windSpeed: 3, wireframe: false },
  argTypes: { smooth: slider(0, 3, 1), windSpeed: slider(0, 6, 0.1) },
} satisfies Meta<typeof Smooth>

export const OffAndOn: StoryObj<typeof Smooth> = { name: 'Smooth, off and on' }

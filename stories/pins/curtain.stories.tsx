import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Curtain } from './curtain.js'
import code from './curtain.tsx?example'

export default {
  title: 'Pins/Curtain',
  component: Curtain,
  parameters: example(code, { camera: [1.3, 1.3, 5], target: [0, 1.05, 0], backdrop: '#e0d3c0' }),
  args: { automatic: true, open: 1, fabric: 'cotton', color: '#146356', breeze: 0.4 },
  argTypes: { open: slider(0, 1, 0.01), fabric: fabricChoice, breeze: slider(0, 2, 0.1) },
} satisfies Meta<typeof Curtain>

export const OnRings: StoryObj<typeof Curtain> = { name: 'Curtain' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Flag } from './flag.js'
import code from './flag.tsx?raw'

export default {
  title: 'Wind/Flag',
  component: Flag,
  parameters: example(code, { camera: [1.5, 2.1, 3.2], target: [0.68, 2.38, 0], backdrop: '#a9c8de' }),
  args: { windSpeed: 5, heading: 8, gusts: 0.6, fabric: 'flag' },
  argTypes: {
    windSpeed: slider(0, 20, 0.5),
    heading: slider(-180, 180, 1),
    gusts: slider(0, 1, 0.05),
    fabric: fabricChoice,
  },
} satisfies Meta<typeof Flag>

export const InGusts: StoryObj<typeof Flag> = { name: 'Flag' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Flag } from './flag.js'
import code from './flag.tsx?raw'

export default {
  title: 'Wind/Flag',
  component: Flag,
  parameters: example(code, { camera: [1.1, 2.2, 3.6], target: [0.65, 2.35, 0], backdrop: '#a9c8de' }),
  args: { windSpeed: 7, heading: 8, gusts: 0.6, fabric: 'flag' },
  argTypes: {
    windSpeed: slider(0, 20, 0.5),
    heading: slider(-180, 180, 1),
    gusts: slider(0, 1, 0.05),
    fabric: fabricChoice,
  },
} satisfies Meta<typeof Flag>

export const InGusts: StoryObj<typeof Flag> = { name: 'Flag' }

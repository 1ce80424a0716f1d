import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Presets } from './presets.js'
import code from './presets.tsx?raw'

export default {
  title: 'Fabrics/Presets',
  component: Presets,
  parameters: example(code, { camera: [0, 1.3, 3.8], target: [0, 0.58, 0] }),
  args: { windSpeed: 0.7, gusts: 0.7 },
  argTypes: { windSpeed: slider(0, 10, 0.1), gusts: slider(0, 1, 0.05) },
} satisfies Meta<typeof Presets>

export const Seven: StoryObj<typeof Presets> = { name: 'Presets' }

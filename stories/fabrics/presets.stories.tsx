import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Presets } from './presets.js'
import code from './presets.tsx?example'

export default {
  title: 'Fabrics/Presets',
  component: Presets,
  parameters: example(code, { camera: [0, 0.85, 1.85], target: [0, 0.29, 0] }),
  args: { twist: 0.5, windSpeed: 0.3, gusts: 0.7 },
  argTypes: { twist: slider(0, 3, 0.1), windSpeed: slider(0, 2.5, 0.1), gusts: slider(0, 1, 0.05) },
} satisfies Meta<typeof Presets>

export const Seven: StoryObj<typeof Presets> = { name: 'Presets' }

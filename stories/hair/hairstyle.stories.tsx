import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, slider } from '../stage/parameters.js'
import { Hairstyle } from './hairstyle.js'
import code from './hairstyle.tsx?example'

export default {
  title: 'Hair/Styles',
  component: Hairstyle,
  parameters: example(code, { camera: [-0.36, 0.66, 0.85], target: [0, 0.52, 0], floor: -0.6, backdrop: '#b9c4c2' }),
  args: {
    length: 0.4,
    curl: 0,
    volume: 0.4,
    parting: 0.25,
    stiffness: 0.4,
    color: '#5c4030',
    count: 10_000,
    model: 'rods',
    breeze: 1,
  },
  argTypes: {
    length: slider(0.03, 0.7, 0.01),
    curl: slider(0, 1, 0.05),
    volume: slider(0, 1, 0.05),
    parting: slider(-1, 1, 0.05),
    stiffness: slider(0, 1, 0.05),
    count: slider(1000, 50_000, 1000),
    model: choice('rods', 'wisps'),
    breeze: slider(0, 10, 0.5),
  },
} satisfies Meta<typeof Hairstyle>

type Story = StoryObj<typeof Hairstyle>

export const Long: Story = {}
export const Short: Story = {
  args: { length: 0.12, volume: 0.6, parting: -0.7, color: '#c4a172', stiffness: 0.5, breeze: 2 },
}
export const Curly: Story = { args: { length: 0.27, curl: 0.85, volume: 0.8, color: '#7d4226', count: 6000 } }

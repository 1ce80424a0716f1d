import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { Cape } from './cape.js'
import code from './cape.tsx?example'

export default {
  title: 'Hair/Beside cloth',
  component: Cape,
  parameters: example(code, { camera: [-1.3, 0.8, -1], target: [0.03, 0.34, 0], floor: -0.6, backdrop: '#d9cfc0' }),
  args: { breeze: 1.2 },
  argTypes: { breeze: slider(0, 5, 0.5) },
} satisfies Meta<typeof Cape>

export const BesideCloth: StoryObj<typeof Cape> = { name: 'Beside cloth' }

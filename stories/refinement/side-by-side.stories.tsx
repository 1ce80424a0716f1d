import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { SideBySide } from './side-by-side.js'
import code from './side-by-side.tsx?example'

export default {
  title: 'Refinement/Coarse, adaptive and fine',
  component: SideBySide,
  parameters: example(code, { camera: [0.6, 1.2, 5.2], target: [0, 0.8, 0] }),
  args: { levels: 2, wireframe: false },
  argTypes: { levels: slider(1, 3, 1) },
} satisfies Meta<typeof SideBySide>

export const Compared: StoryObj<typeof SideBySide> = { name: 'Coarse, adaptive and fine' }

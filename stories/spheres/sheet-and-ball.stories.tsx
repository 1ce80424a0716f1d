import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { SheetAndBall } from './sheet-and-ball.js'
import code from './sheet-and-ball.tsx?raw'

export default {
  title: 'Spheres/Sheet and ball',
  component: SheetAndBall,
  parameters: example(code, { camera: [2.6, 1.4, 3.2], target: [0, 0.92, 0.1], backdrop: '#d5d7dc' }),
  args: { spheres: true, depth: 6, touchingOnly: false, opacity: 0.3 },
  argTypes: { depth: slider(0, 12, 1), opacity: slider(0.05, 1, 0.05) },
} satisfies Meta<typeof SheetAndBall>

export const Hierarchy: StoryObj<typeof SheetAndBall> = {}
export const Touching: StoryObj<typeof SheetAndBall> = { args: { depth: 12, touchingOnly: true } }

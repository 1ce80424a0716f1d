import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { SheetAndBall } from './sheet-and-ball.js'
import code from './sheet-and-ball.tsx?example'

export default {
  title: 'Spheres/Sheet and ball',
  component: SheetAndBall,
  parameters: example(code, { camera: [1.1, 1.25, 3.3], target: [0, 0.98, 0], backdrop: '#1b222c' }),
  args: { spheres: true, depth: 6, touchingOnly: false, opacity: 0.7 },
  argTypes: { depth: slider(0, 12, 1), opacity: slider(0.05, 1, 0.05) },
} satisfies Meta<typeof SheetAndBall>

export const Hierarchy: StoryObj<typeof SheetAndBall> = {}
export const Touching: StoryObj<typeof SheetAndBall> = { args: { depth: 12, touchingOnly: true } }

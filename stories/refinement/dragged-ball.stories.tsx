import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { DraggedBall } from './dragged-ball.js'
import code from './dragged-ball.tsx?example'

export default {
  title: 'Refinement/Drag the ball',
  component: DraggedBall,
  parameters: example(code, { camera: [0.9, 1.85, 2.3], target: [0, 0.1, 0], backdrop: '#1b222c' }),
  args: { levels: 2, wireframe: true, spheres: false },
  argTypes: { levels: slider(0, 3, 1) },
} satisfies Meta<typeof DraggedBall>

export const Drag: StoryObj<typeof DraggedBall> = { name: 'Drag the ball' }

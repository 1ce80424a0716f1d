import type { Meta, StoryObj } from '@storybook/react-vite'
import { slider } from '../stage/parameters.js'
import { HangingChain } from './chain.js'
import code from './chain.tsx?example'
import { lesson, withLesson } from './lesson.js'

export default {
  title: 'Classic/2. A chain',
  component: HangingChain,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '2. A chain',
    text: 'Points in a row, each linked to the next, under gravity. Drag takes the motion away, and what is left is the red curve: the catenary, y = a cosh(x/a). No point knows that formula. Each only feels its two neighbours.',
    exercise:
      'pull the chain and let go. Soften the links, and it sags below the curve; stiffen them, and it needs a shorter time step.',
    staging: { camera: [0.7, 1.1, 3.9], target: [0, 0.8, 0] },
  }),
  args: { timeStep: 0.001, stiffness: 4000, drag: 0.03, bothEnds: true },
  argTypes: { timeStep: slider(0.0002, 0.005, 0.0001), stiffness: slider(50, 40000, 50), drag: slider(0, 0.3, 0.005) },
} satisfies Meta<typeof HangingChain>

export const Lesson: StoryObj<typeof HangingChain> = { name: '2. A chain' }

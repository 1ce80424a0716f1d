import type { Meta, StoryObj } from '@storybook/react-vite'
import { slider } from '../stage/parameters.js'
import { ForcesOrPositions } from './forces-or-positions.js'
import code from './forces-or-positions.tsx?example'
import { lesson, withLesson } from './lesson.js'

export default {
  title: 'Classic/8. Forces or positions',
  component: ForcesOrPositions,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '8. Forces or positions',
    text: 'The same points and mass, twice. On the left, springs make forces, and a stiff spring overshoots unless the step is tiny, so an affordable sheet is rubbery. On the right, <Cloth> moves points straight to where their threads allow. That cannot overshoot, however stiff the thread.',
    exercise: 'stiffen the springs to get rid of the stretch, and see how short their time step has to become.',
    staging: { camera: [0.3, 1.2, 4.1], target: [0, 0.96, 0] },
  }),
  args: { stiffness: 20, timeStep: 0.003 },
  argTypes: { stiffness: slider(10, 2000, 10), timeStep: slider(0.0002, 0.008, 0.0002) },
} satisfies Meta<typeof ForcesOrPositions>

export const Lesson: StoryObj<typeof ForcesOrPositions> = { name: '8. Forces or positions' }

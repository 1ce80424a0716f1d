import type { Meta, StoryObj } from '@storybook/react-vite'
import { lesson, withLesson } from './lesson.js'
import { ThreeSprings } from './three-springs.js'
import code from './three-springs.tsx?example'

export default {
  title: 'Classic/3. Three kinds of spring',
  component: ThreeSprings,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '3. Three kinds of spring',
    text: 'A sheet needs three kinds. Structural springs (blue) join neighbours, and bear the weight. Shear springs (green) cross each square, and keep it from closing into a diamond. Bending springs (red) skip a point, and resist folds.',
    exercise: 'switch off one kind at a time, and pull at a corner to feel what is missing.',
    staging: { camera: [1.4, 1.3, 3.5], target: [0, 0.8, 0.1] },
  }),
  args: { structural: true, shear: true, bending: true },
} satisfies Meta<typeof ThreeSprings>

export const Lesson: StoryObj<typeof ThreeSprings> = { name: '3. Three kinds of spring' }

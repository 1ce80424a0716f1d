import type { Meta, StoryObj } from '@storybook/react-vite'
import { slider } from '../stage/parameters.js'
import { lesson, withLesson } from './lesson.js'
import { FoldingStrip } from './self-collision.js'
import code from './self-collision.tsx?example'

export default {
  title: 'Classic/6. Self-collision',
  component: FoldingStrip,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '6. Self-collision',
    text: 'Points that come too close repel each other. Testing every pair would be slow, so points are sorted into a grid, and meet only those in the cells around them. Where all of those are neighbours on the mesh, a cell is skipped (grey). Only the orange cells are tested.',
    exercise: 'switch self-collision off, and the folds sink through each other.',
    staging: { camera: [0.5, 0.55, 1.75], target: [0.05, 0.3, 0] },
  }),
  args: { selfCollision: true, distance: 0.06, showGrid: true },
  argTypes: { distance: slider(0.02, 0.1, 0.005) },
} satisfies Meta<typeof FoldingStrip>

export const Lesson: StoryObj<typeof FoldingStrip> = { name: '6. Self-collision' }

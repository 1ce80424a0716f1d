import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, slider } from '../stage/parameters.js'
import { Blanket } from './blanket.js'
import code from './blanket.tsx?example'
import { lesson, withLesson } from './lesson.js'

export default {
  title: 'Classic/7. A blanket on a pony',
  component: Blanket,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '7. A blanket on a pony',
    text: 'A body need not be a mesh. This pony is spheres and cylinders, and each point of the blanket is projected out of each in turn. Only points collide, so a small margin keeps the faces between them clear, and a smooth surface hides how few they are.',
    exercise: 'show the links. Then take away the friction, and let the wind have the blanket.',
    staging: { camera: [1.3, 1.5, 3.1], target: [0.03, 0.7, 0], backdrop: '#c5d2b8' },
  }),
  args: { wind: 0.5, friction: 0.8, view: 'smooth' },
  argTypes: { wind: slider(0, 10, 0.5), friction: slider(0, 2, 0.05), view: choice('links', 'facets', 'smooth') },
} satisfies Meta<typeof Blanket>

export const Lesson: StoryObj<typeof Blanket> = { name: '7. A blanket on a pony' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, slider } from '../stage/parameters.js'
import { Contacts } from './contacts.js'
import code from './contacts.tsx?example'
import { lesson, withLesson } from './lesson.js'

export default {
  title: 'Classic/5. Three kinds of contact',
  component: Contacts,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '5. Three kinds of contact',
    text: 'A penalty spring acts only once a point has sunk in, and a stiff one shortens the safe step. Facets catch a point before it crosses a triangle, and send it back with α of its speed, while β slows its sliding; being flat, they cut a little into the ball. Projection puts a sunken point back on the surface.',
    exercise: 'soften the penalty spring until the ball shows through. Then raise the restitution α, and reset.',
    staging: { camera: [0, 1.4, 3.7], target: [0, 0.72, 0] },
  }),
  args: { stiffness: 10, restitution: 0, friction: 0.6, view: 'smooth' },
  argTypes: {
    stiffness: slider(1, 1500, 1),
    restitution: slider(0, 1, 0.05),
    friction: slider(0, 2, 0.05),
    view: choice('links', 'facets', 'smooth'),
  },
} satisfies Meta<typeof Contacts>

export const Lesson: StoryObj<typeof Contacts> = { name: '5. Three kinds of contact' }

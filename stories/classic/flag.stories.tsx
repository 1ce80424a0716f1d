import type { Meta, StoryObj } from '@storybook/react-vite'
import { integrators } from 'drapery/classic'
import { choice, slider } from '../stage/parameters.js'
import { SpringFlag } from './flag.js'
import code from './flag.tsx?example'
import { lesson, withLesson } from './lesson.js'

export default {
  title: 'Classic/4. A flag',
  component: SpringFlag,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '4. A flag',
    text: 'Wind pushes each face along its normal, by the air’s speed across it. Stiffer springs look more like cloth, but they ring faster, and an explicit step has to be shorter than that ringing: four times the stiffness halves the safe step.',
    exercise: 'raise the time step well past the safe one, and watch it diverge. Then reset it with implicit Euler.',
    staging: { camera: [0.9, 2.1, 3.4], target: [0.45, 2.26, 0], backdrop: '#a9c8de' },
  }),
  args: {
    integrator: 'leapfrog',
    timeStep: 0.001,
    wind: 9,
    structural: 100,
    shear: 10,
    bending: 8,
    pins: 5,
    view: 'smooth',
  },
  argTypes: {
    integrator: choice(...integrators),
    timeStep: slider(0.0002, 0.016, 0.0002),
    wind: slider(0, 20, 0.5),
    structural: slider(5, 1000, 5),
    shear: slider(0, 200, 1),
    bending: slider(0, 50, 0.5),
    pins: slider(2, 15, 1),
    view: choice('links', 'facets', 'smooth'),
  },
} satisfies Meta<typeof SpringFlag>

export const Lesson: StoryObj<typeof SpringFlag> = { name: '4. A flag' }

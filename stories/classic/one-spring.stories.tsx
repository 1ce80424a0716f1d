import type { Meta, StoryObj } from '@storybook/react-vite'
import { slider } from '../stage/parameters.js'
import { lesson, withLesson } from './lesson.js'
import { OneSpring } from './one-spring.js'
import code from './one-spring.tsx?example'

export default {
  title: 'Classic/1. One spring',
  component: OneSpring,
  decorators: [withLesson],
  parameters: lesson(code, {
    title: '1. One spring',
    text: 'One mass on one spring, stepped five ways. Each step of explicit Euler multiplies the energy by 1 + ω²h², where ω² = k/m and h is the time step; implicit Euler divides it by as much. The other three hold it, with a small ripple, for as long as h < 2/ω.',
    exercise:
      'halve the time step. Explicit Euler gains energy half as fast, but it still diverges. Then add damping until it holds.',
    staging: { camera: [0, 1.05, 3.7], target: [0.04, 0.84, 0] },
  }),
  args: { timeStep: 0.016, stiffness: 20, damping: 0 },
  argTypes: { timeStep: slider(0.002, 0.5, 0.002), stiffness: slider(5, 100, 1), damping: slider(0, 2, 0.02) },
} satisfies Meta<typeof OneSpring>

export const Lesson: StoryObj<typeof OneSpring> = { name: '1. One spring' }

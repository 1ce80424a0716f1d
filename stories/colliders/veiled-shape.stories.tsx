import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, fabricChoice, slider } from '../stage/parameters.js'
import { VeiledShape } from './veiled-shape.js'
import code from './veiled-shape.tsx?example'

export default {
  title: 'Colliders/Shapes',
  component: VeiledShape,
  parameters: example(code, { camera: [1.05, 1.3, 1.9], target: [0.04, 0.41, 0] }),
  args: {
    shape: 'sphere',
    width: 1,
    tilt: 0,
    spin: 0.5,
    friction: 0.8,
    selfCollision: true,
    fabric: 'silk',
    color: '#b3203c',
  },
  argTypes: {
    shape: choice('sphere', 'box', 'capsule', 'cylinder', 'cone', 'torus'),
    width: slider(0.5, 2, 0.05),
    tilt: slider(0, 90, 1),
    spin: slider(-4, 4, 0.1),
    friction: slider(0, 1.5, 0.05),
    fabric: fabricChoice,
  },
} satisfies Meta<typeof VeiledShape>

export const Sphere: StoryObj<typeof VeiledShape> = {}
export const Box: StoryObj<typeof VeiledShape> = { args: { shape: 'box', color: '#1d5c96' } }
export const Capsule: StoryObj<typeof VeiledShape> = { args: { shape: 'capsule', tilt: 90, color: '#cf9a3f' } }
export const Cylinder: StoryObj<typeof VeiledShape> = { args: { shape: 'cylinder', color: '#17735f' } }
export const Cone: StoryObj<typeof VeiledShape> = { args: { shape: 'cone', color: '#5d4478' } }
export const Torus: StoryObj<typeof VeiledShape> = { args: { shape: 'torus', tilt: 90, color: '#c2573a' } }

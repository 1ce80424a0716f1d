import type { Meta, StoryObj } from '@storybook/react-vite'
import { fabrics } from 'drapery'
import { example, slider } from '../stage/parameters.js'
import { Playground } from './playground.js'
import code from './playground.tsx?example'

export default {
  title: 'Fabrics/Playground',
  component: Playground,
  parameters: example(code, { camera: [2.2, 1.25, 2.6], target: [0.05, 0.62, -0.1], backdrop: '#3d4a57' }),
  args: { ...fabrics.cotton, bend: Number((1e6 * fabrics.cotton.bend).toFixed(1)), windSpeed: 0.8 },
  argTypes: {
    density: slider(0.02, 1.5, 0.01),
    stretch: slider(10, 20000, 10),
    shear: slider(0, 500, 0.5),
    bend: slider(0, 2000, 0.5),
    thickness: slider(0.001, 0.03, 0.001),
    friction: slider(0, 1.5, 0.05),
    damping: slider(0, 10, 0.05),
    drag: slider(0, 3, 0.05),
    windSpeed: slider(0, 5, 0.1),
  },
} satisfies Meta<typeof Playground>

export const EveryValue: StoryObj<typeof Playground> = { name: 'Playground' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import { Banner } from './banner.js'
import code from './banner.tsx?example'

export default {
  title: 'Start/First cloth',
  component: Banner,
  parameters: example(code, { camera: [0.9, 0.4, 3.1], target: [0.06, -0.08, 0.1], floor: -0.7 }),
  args: { fabric: 'silk', windX: 2, windZ: 1, spheres: false },
  argTypes: { fabric: fabricChoice, windX: slider(-3, 3, 0.1), windZ: slider(-3, 3, 0.1) },
} satisfies Meta<typeof Banner>

export const FirstCloth: StoryObj<typeof Banner> = { name: 'First cloth' }

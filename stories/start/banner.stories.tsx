import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice } from '../stage/parameters.js'
import { Banner } from './banner.js'
import code from './banner.tsx?raw'

export default {
  title: 'Start/First cloth',
  component: Banner,
  parameters: example(code, { camera: [0.9, 0.3, 3.1], target: [0.15, -0.05, 0.1], floor: -0.7 }),
  args: { fabric: 'silk', wind: [2, 0, 1], spheres: false },
  argTypes: { fabric: fabricChoice },
} satisfies Meta<typeof Banner>

export const FirstCloth: StoryObj<typeof Banner> = { name: 'First cloth' }

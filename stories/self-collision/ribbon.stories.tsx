import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice } from '../stage/parameters.js'
import { Ribbon } from './ribbon.js'
import code from './ribbon.tsx?example'

export default {
  title: 'Self-collision/A ribbon piles up',
  component: Ribbon,
  parameters: example(code, { camera: [0.8, 0.27, 0.3], target: [0, 0.13, 0] }),
  args: { selfCollision: true, fabric: 'leather', color: '#b3203c', spheres: false },
  argTypes: { fabric: fabricChoice },
} satisfies Meta<typeof Ribbon>

export const Pile: StoryObj<typeof Ribbon> = { name: 'A ribbon piles up' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { WispTree } from './wisp-tree.js'
import code from './wisp-tree.tsx?example'

export default {
  title: 'Hair/Wisp tree',
  component: WispTree,
  parameters: example(code, { camera: [-0.6, 0.7, 1.05], target: [0, 0.57, 0], floor: -0.6, backdrop: '#aab1bb' }),
  args: { levels: 3, adaptive: true, wireframe: true },
  argTypes: { levels: slider(1, 4, 1) },
} satisfies Meta<typeof WispTree>

export const Levels: StoryObj<typeof WispTree> = { name: 'Wisp tree' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice } from '../stage/parameters.js'
import { Cusick } from './cusick.js'
import code from './cusick.tsx?example'

export default {
  title: 'Fabrics/Drape test',
  component: Cusick,
  parameters: example(code, { camera: [0.18, 0.6, 0.98], target: [0.18, 0.21, 0] }),
  args: { fabric: 'silk' },
  argTypes: { fabric: fabricChoice },
} satisfies Meta<typeof Cusick>

export const Measured: StoryObj<typeof Cusick> = { name: 'Drape test' }

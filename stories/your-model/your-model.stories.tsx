import type { Meta, StoryObj } from '@storybook/react-vite'
import { codePanel } from '../stage/code-panel.js'
import { choice, fabricChoice, slider } from '../stage/parameters.js'
import code from './model-cloth.tsx?example'
import { YourModel } from './your-model.js'

export default {
  title: 'Your model/Drop a file',
  component: YourModel,
  parameters: { stage: false, docs: codePanel(code) },
  args: { action: 'hang', up: 'auto', fabric: 'cotton', selfCollision: true, windSpeed: 0.6 },
  argTypes: {
    action: choice('hang', 'drop'),
    up: choice('auto', 'y', 'z'),
    fabric: fabricChoice,
    windSpeed: slider(0, 3, 0.1),
  },
} satisfies Meta<typeof YourModel>

export const Dropped: StoryObj<typeof YourModel> = { name: 'Drop a file' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { onPage } from '../image/page.js'
import { codePanel } from '../stage/code-panel.js'
import code from './time-steps.ts?example'
import { Timing } from './timing.js'

export default {
  title: 'Back ends/Time your CPU and GPU',
  component: Timing,
  tags: ['page'],
  decorators: [onPage],
  parameters: { stage: false, docs: codePanel(code) },
  args: { sides: [64, 128, 256, 512] },
} satisfies Meta<typeof Timing>

export const SideBySide: StoryObj<typeof Timing> = { name: 'Time your CPU and GPU' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { Introduction } from './introduction.js'

export default {
  title: 'Introduction',
  component: Introduction,
  tags: ['recipe'],
  parameters: { stage: false },
} satisfies Meta<typeof Introduction>

export const Page: StoryObj<typeof Introduction> = { name: 'Introduction' }

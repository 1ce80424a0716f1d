import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe } from '../stage/parameters.js'
import { Unveiling } from './unveiling.js'
import code from './unveiling.tsx?example'

export default {
  title: 'Recipes/A product is unveiled',
  component: Unveiling,
  tags: ['recipe'],
  parameters: recipe(code),
  args: { color: '#e4dbcb' },
} satisfies Meta<typeof Unveiling>

export const Page: StoryObj<typeof Unveiling> = { name: 'A product is unveiled' }

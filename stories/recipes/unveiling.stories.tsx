import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe } from '../stage/parameters.js'
import softboxes from '../stage/softboxes.tsx?raw'
import { Unveiling } from './unveiling.js'
import styles from './unveiling.module.css?raw'
import code from './unveiling.tsx?raw'

export default {
  title: 'Recipes/A product is unveiled',
  component: Unveiling,
  tags: ['recipe'],
  parameters: recipe({ 'unveiling.tsx': code, 'unveiling.module.css': styles, 'softboxes.tsx': softboxes }),
  args: { color: '#e4dbcb' },
} satisfies Meta<typeof Unveiling>

export const Page: StoryObj<typeof Unveiling> = { name: 'A product is unveiled' }

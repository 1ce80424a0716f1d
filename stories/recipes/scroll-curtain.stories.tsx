import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe } from '../stage/parameters.js'
import { ScrollCurtain } from './scroll-curtain.js'
import styles from './scroll-curtain.module.css?raw'
import code from './scroll-curtain.tsx?raw'

export default {
  title: 'Recipes/A curtain opens on scroll',
  component: ScrollCurtain,
  tags: ['recipe'],
  parameters: recipe({ 'scroll-curtain.tsx': code, 'scroll-curtain.module.css': styles }),
  args: { color: '#6e0c1a' },
} satisfies Meta<typeof ScrollCurtain>

export const Page: StoryObj<typeof ScrollCurtain> = { name: 'A curtain opens on scroll' }

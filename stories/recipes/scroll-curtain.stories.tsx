import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe } from '../stage/parameters.js'
import { ScrollCurtain } from './scroll-curtain.js'
import code from './scroll-curtain.tsx?example'

export default {
  title: 'Recipes/A curtain opens on scroll',
  component: ScrollCurtain,
  tags: ['recipe'],
  parameters: recipe(code),
  args: { color: '#6e0c1a' },
} satisfies Meta<typeof ScrollCurtain>

export const Page: StoryObj<typeof ScrollCurtain> = { name: 'A curtain opens on scroll' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe, slider } from '../stage/parameters.js'
import { HeroBanner } from './hero-banner.js'
import code from './hero-banner.tsx?example'

export default {
  title: 'Recipes/A hero banner',
  component: HeroBanner,
  tags: ['recipe'],
  parameters: recipe(code),
  args: { breeze: 0.9 },
  argTypes: { breeze: slider(0, 1.5, 0.1) },
} satisfies Meta<typeof HeroBanner>

export const Page: StoryObj<typeof HeroBanner> = { name: 'A hero banner' }

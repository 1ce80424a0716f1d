import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe, slider } from '../stage/parameters.js'
import softboxes from '../stage/softboxes.tsx?raw'
import { HeroBanner } from './hero-banner.js'
import styles from './hero-banner.module.css?raw'
import code from './hero-banner.tsx?raw'
import prints from './prints.ts?raw'
import motion from './use-motion.ts?raw'

export default {
  title: 'Recipes/A hero banner',
  component: HeroBanner,
  tags: ['recipe'],
  parameters: recipe({
    'hero-banner.tsx': code,
    'hero-banner.module.css': styles,
    'use-motion.ts': motion,
    'prints.ts': prints,
    'softboxes.tsx': softboxes,
  }),
  args: { breeze: 0.9 },
  argTypes: { breeze: slider(0, 4, 0.1) },
} satisfies Meta<typeof HeroBanner>

export const Page: StoryObj<typeof HeroBanner> = { name: 'A hero banner' }

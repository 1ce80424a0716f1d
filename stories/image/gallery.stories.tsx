import type { Meta, StoryObj } from '@storybook/react-vite'
import { recipe, slider } from '../stage/parameters.js'
import { Gallery } from './gallery.js'
import code from './gallery.tsx?example'
import { onPage } from './page.js'

export default {
  title: 'Image/Gallery',
  component: Gallery,
  tags: ['page'],
  decorators: [onPage],
  parameters: recipe(code),
  args: { count: 30, breeze: true },
  argTypes: { count: slider(1, 120, 1) },
} satisfies Meta<typeof Gallery>

export const Thirty: StoryObj<typeof Gallery> = { name: 'Gallery' }

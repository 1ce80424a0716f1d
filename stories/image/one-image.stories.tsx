import type { Meta, StoryObj } from '@storybook/react-vite'
import { ClothImage } from 'drapery'
import { elementOf } from '../stage/code-panel.js'
import { choice, fabricChoice } from '../stage/parameters.js'
import { onPage } from './page.js'
import { poster } from './posters.js'

function codeOf(_: string, { args }: { args: object }): string {
  const element = elementOf('ClothImage', { ...args, src: '/poster.jpg' })
  return `import { ClothImage } from 'drapery'\n\nexport const example = ${element}\n`
}

export default {
  title: 'Image/One image',
  component: ClothImage,
  tags: ['page'],
  decorators: [onPage],
  parameters: {
    stage: false,
    docs: { source: { language: 'tsx', transform: codeOf } },
  },
  args: {
    src: poster(0, 900, 600),
    alt: 'A red sun sets behind blue hills',
    width: 900,
    height: 600,
    style: { width: 'min(75vw, 105vh)', height: 'auto' },
    fabric: 'cotton',
    pin: 'top',
    draggable: true,
  },
  argTypes: { src: { control: false }, fabric: fabricChoice, pin: choice('top', 'top-corners', 'corners') },
} satisfies Meta<typeof ClothImage>

export const OneImage: StoryObj<typeof ClothImage> = { name: 'One image' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { codePanel } from '../stage/code-panel.js'
import { choice, fabricChoice, slider } from '../stage/parameters.js'
import code from './dressed.tsx?example'
import { YourCharacter } from './your-character.js'

export default {
  title: 'Characters/Your character',
  component: YourCharacter,
  parameters: { stage: false, docs: codePanel(code) },
  args: {
    fabric: 'cotton',
    edgeLength: 0.025,
    blend: 1,
    headwind: 1.5,
    shape: 'triangles',
    selfCollision: true,
    spheres: false,
  },
  argTypes: {
    fabric: fabricChoice,
    edgeLength: slider(0, 0.1, 0.005),
    blend: slider(0, 1, 0.05),
    headwind: slider(0, 8, 0.1),
    shape: choice('capsules', 'triangles'),
  },
} satisfies Meta<typeof YourCharacter>

export const Dropped: StoryObj<typeof YourCharacter> = { name: 'Your character' }

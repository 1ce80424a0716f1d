import type { Meta, StoryObj } from '@storybook/react-vite'
import { choice, example, fabricChoice, slider } from '../stage/parameters.js'
import { Catwalk } from './catwalk.js'
import code from './catwalk.tsx?example'

export default {
  title: 'Characters/Skirt and cape',
  component: Catwalk,
  parameters: example(code, { camera: [0.4, 1.45, 4.3], target: [0, 0.83, 0] }),
  args: { clip: 'Catwalk', fabric: 'cotton', blend: 1, body: 'triangles', selfCollision: true, spheres: false },
  argTypes: {
    clip: choice('Catwalk', 'Walk', 'Twirl'),
    fabric: fabricChoice,
    blend: slider(0, 1, 0.05),
    body: choice('capsules', 'triangles'),
  },
} satisfies Meta<typeof Catwalk>

export const Dressed: StoryObj<typeof Catwalk> = { name: 'Skirt and cape' }

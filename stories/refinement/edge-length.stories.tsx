import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, slider } from '../stage/parameters.js'
import { EdgeLength } from './edge-length.js'
import code from './edge-length.tsx?example'

export default {
  title: 'Refinement/An even mesh from any',
  component: EdgeLength,
  parameters: example(code, { camera: [0.5, 1.1, 3.5], target: [0, 0.8, 0] }),
  args: { edgeLength: 0.03, wireframe: true, windSpeed: 1.5 },
  argTypes: { edgeLength: slider(0.015, 0.15, 0.005), windSpeed: slider(0, 3, 0.1) },
} satisfies Meta<typeof EdgeLength>

export const Remeshed: StoryObj<typeof EdgeLength> = { name: 'An even mesh from any' }

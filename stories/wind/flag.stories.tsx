import type { Meta, StoryObj } from '@storybook/react-vite'
import { example, fabricChoice, slider } from '../stage/parameters.js'
import type { Staging } from '../stage/stage.js'
import { Flag } from './flag.js'
import code from './flag.tsx?example'

/** The camera looks half way along the flag, wherever that points. */
function staging({ heading }: { heading: number }): Staging {
  const angle = (heading * Math.PI) / 180
  return {
    camera: [1.6, 1.9, 4.3],
    target: [0.65 * Math.cos(angle), 2.1, 0.65 * Math.sin(angle)],
    backdrop: '#a9c8de',
  }
}

export default {
  title: 'Wind/Flag',
  component: Flag,
  parameters: example(code, staging),
  args: { windSpeed: 5, heading: 8, gusts: 0.6, fabric: 'flag' },
  argTypes: {
    windSpeed: slider(0, 20, 0.5),
    heading: slider(-180, 180, 1),
    gusts: slider(0, 1, 0.05),
    fabric: fabricChoice,
  },
} satisfies Meta<typeof Flag>

export const InGusts: StoryObj<typeof Flag> = { name: 'Flag' }

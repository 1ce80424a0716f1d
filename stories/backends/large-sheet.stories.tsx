import type { Meta, StoryObj } from '@storybook/react-vite'
import { type ReactElement, useState } from 'react'
import { recipe, slider } from '../stage/parameters.js'
import { LargeSheet, type LargeSheetProps } from './large-sheet.js'
import code from './large-sheet.tsx?example'
import { PANEL } from './panel.js'

/** Particles along a side that the main thread carries with ease. */
const CPU_RESOLUTION = 64

function Page({ resolution: wanted, windSpeed }: LargeSheetProps): ReactElement {
  const [reason, setReason] = useState<string>()
  const resolution = reason ? Math.min(wanted, CPU_RESOLUTION) : wanted
  const particles = (resolution ** 2).toLocaleString('en')
  return (
    <div style={{ height: '100%', background: 'radial-gradient(at 42% 38%, #e6e0d6, #c4bcb0)' }}>
      <LargeSheet resolution={resolution} windSpeed={windSpeed} onFallback={setReason} />
      <div role="status" style={{ ...PANEL, top: 'auto', bottom: 16, maxWidth: 300 }}>
        {reason
          ? `${reason} So here are ${particles} particles on the CPU.`
          : `${particles} particles on the GPU. Drag them.`}
      </div>
    </div>
  )
}

export default {
  title: 'Back ends/A very large sheet on the GPU',
  component: LargeSheet,
  tags: ['page'],
  render: (args) => <Page {...args} />,
  parameters: recipe(code),
  args: { resolution: 256, windSpeed: 1.6 },
  argTypes: { resolution: slider(32, 512, 32), windSpeed: slider(0, 6, 0.2), onFallback: { control: false } },
} satisfies Meta<typeof LargeSheet>

export const Sheet: StoryObj<typeof LargeSheet> = { name: 'A very large sheet on the GPU' }

import type { Meta, StoryObj } from '@storybook/react-vite'
import { type ReactElement, use, useState } from 'react'
import { Driven } from '../stage/driver.js'
import { example, slider } from '../stage/parameters.js'
import { Stage } from '../stage/stage.js'
import { FrameGraph } from './frame-graph.js'
import { HeavyPile, type HeavyPileProps } from './heavy-pile.js'
import code from './heavy-pile.tsx?example'
import { PANEL } from './panel.js'

function Page({ resolution, inWorker: atFirst }: HeavyPileProps): ReactElement {
  // A driver takes its frames with no pause between them, in which a worker could answer.
  const driven = use(Driven)
  const [inWorker, setInWorker] = useState(atFirst && !driven)
  const [drops, setDrops] = useState(0)
  return (
    <>
      <Stage camera={[1.1, 1.05, 1.4]} target={[0, 0.22, 0]}>
        <HeavyPile key={drops} inWorker={inWorker} resolution={resolution} />
      </Stage>
      <div style={PANEL}>
        <FrameGraph />
        <label>
          <input type="checkbox" checked={inWorker} onChange={({ target }) => setInWorker(target.checked)} /> Simulate
          in a worker
        </label>
        <button type="button" onClick={() => setDrops(drops + 1)}>
          Drop it again
        </button>
      </div>
    </>
  )
}

export default {
  title: 'Back ends/A heavy pile in a worker',
  component: HeavyPile,
  render: (args) => <Page key={String(args.inWorker)} {...args} />,
  parameters: example(code, false),
  args: { inWorker: true, resolution: 32 },
  argTypes: { resolution: slider(16, 64, 4) },
} satisfies Meta<typeof HeavyPile>

export const Pile: StoryObj<typeof HeavyPile> = { name: 'A heavy pile in a worker' }

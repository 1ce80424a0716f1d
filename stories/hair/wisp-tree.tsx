import { DebugHair, Hair, useClothWorld } from 'drapery'
import type { ReactElement } from 'react'
import { Caption } from '../stage/caption.js'
import { Bust } from './bust.js'

interface WispTreeProps {
  /** A wisp splits into four of the next level. */
  levels: number
  /** Without it, the finest level is simulated throughout. */
  adaptive: boolean
  /** Draws the wisps in place of the hairs, with levels from blue through mint and amber to red. */
  wireframe: boolean
}

/** Two seconds of shaking, and four of calm. */
function shake(seconds: number): number {
  return seconds % 6 < 2 ? 0.8 * Math.sin(3 * Math.PI * seconds) : 0
}

export function WispTree({ levels, adaptive, wireframe }: WispTreeProps): ReactElement {
  const world = useClothWorld()
  return (
    <>
      <Bust turn={shake} roots={wireframe ? undefined : '#5c4030'}>
        <Hair model="wisps" wisps={{ levels, adaptive }} count={wireframe ? 0 : 10_000}>
          <DebugHair visible={wireframe} />
        </Hair>
      </Bust>
      <Caption
        position={[0, 0.86, 0]}
        width={0.28}
        text={() => [`${world.stats.particles.toLocaleString('en')} nodes`, 'simulated now']}
      />
    </>
  )
}

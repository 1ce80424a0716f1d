import { Hair, type HairProps } from 'drapery'
import type { ReactElement } from 'react'
import { Bust } from './bust.js'

interface HairstyleProps
  extends Pick<HairProps, 'length' | 'curl' | 'volume' | 'parting' | 'stiffness' | 'color' | 'count' | 'model'> {
  /** m/s, from the front and the side. */
  breeze: number
}

/** `<Bust>` puts its children inside the mesh of its head, which is all that hair needs. */
export function Hairstyle({ breeze, ...style }: HairstyleProps): ReactElement {
  return (
    <Bust roots={style.color}>
      <Hair {...style} wind={{ velocity: [0.6 * breeze, 0, -0.8 * breeze], gusts: 0.6 }} />
    </Bust>
  )
}

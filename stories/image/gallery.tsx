import { ClothImage } from 'drapery'
import type { ReactElement } from 'react'
import { poster } from './posters.js'

interface GalleryProps {
  /** However many there are, they share one WebGL context. */
  count: number
  /** Without it, each is a plain image until the pointer comes. */
  breeze: boolean
}

/** Six, or as many as leave each picture 140 px. */
const COLUMNS = 'repeat(auto-fill, minmax(max(140px, 13%), 1fr))'

export function Gallery({ count, breeze }: GalleryProps): ReactElement {
  const posters = Array.from({ length: count }, (_, number) => poster(number, 400, 300))
  return (
    <div style={{ display: 'grid', gridTemplateColumns: COLUMNS, gap: '2.4vw', width: '88vw', padding: '2vw' }}>
      {posters.map((src, number) => (
        <ClothImage
          key={src}
          src={src}
          alt={`Hills at sunset, number ${number + 1}`}
          wind={breeze ? undefined : null}
          style={{ width: '100%', aspectRatio: '4 / 3', borderRadius: 4 }}
        />
      ))}
    </div>
  )
}

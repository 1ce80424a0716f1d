import type { CSSProperties } from 'react'

/** A card of text and controls over the corner of a canvas. */
export const PANEL: CSSProperties = {
  position: 'absolute',
  top: 16,
  left: 16,
  display: 'grid',
  gap: 10,
  padding: 14,
  borderRadius: 10,
  background: 'rgb(255 255 255 / 72%)',
  color: '#2b2622',
  font: '14px system-ui, sans-serif',
}

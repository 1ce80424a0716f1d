import type { ReactElement } from 'react'
import { nameOf } from './picker.js'

interface BodyPickerProps {
  items: { name: string }[]
  /** The indices of those that are picked. */
  value: number[]
  /** The one that cannot be. */
  garment: number | 'none'
  onChange(value: number[]): void
}

/** A list of meshes that folds away, of which any number make the body. */
export function BodyPicker({ items, value, garment, onChange }: BodyPickerProps): ReactElement {
  const picked = value.filter((i) => i !== garment)
  return (
    <>
      <span>Body</span>
      <details style={{ width: '11em' }}>
        <summary style={{ cursor: 'pointer' }}>
          {picked.length} of {items.length} meshes
        </summary>
        <fieldset
          aria-label="Body"
          style={{ minWidth: 0, maxHeight: '30vh', overflow: 'auto', margin: 0, padding: 0, border: 0 }}
        >
          {[...items.keys()].map((i) => (
            <label key={i} style={{ display: 'flex', alignItems: 'baseline', gap: 4 }}>
              <input
                type="checkbox"
                checked={picked.includes(i)}
                disabled={i === garment}
                onChange={({ target }) =>
                  onChange(target.checked ? [...value, i] : value.filter((other) => other !== i))
                }
              />
              {nameOf(items, i)}
            </label>
          ))}
        </fieldset>
      </details>
    </>
  )
}

import { type ReactElement, useId } from 'react'

interface PickerProps {
  label: string
  /** Things from a file, picked by index, since their names may be missing or alike. */
  items: { name: string }[]
  value: number | 'none'
  onChange(value: number | 'none'): void
}

export const nameOf = (items: { name: string }[], index: number): string => items[index].name || `Unnamed ${index + 1}`

export function Picker({ label, items, value, onChange }: PickerProps): ReactElement {
  const id = useId()
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        style={{ width: '11em', font: 'inherit' }}
        value={value}
        onChange={({ target }) => onChange(target.value === 'none' ? 'none' : Number(target.value))}
      >
        <option value="none">None</option>
        {[...items.keys()].map((i) => (
          <option key={i} value={i}>
            {nameOf(items, i)}
          </option>
        ))}
      </select>
    </>
  )
}

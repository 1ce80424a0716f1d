import { type ReactElement, useId } from 'react'

interface PickerProps<Extra extends string> {
  label: string
  /** Things from a file, picked by index, since their names may be missing or alike. */
  items: { name: string }[]
  /** The words for the choices that come before them. */
  extras: Record<Extra, string>
  value: number | NoInfer<Extra>
  onChange(value: number | NoInfer<Extra>): void
}

export function Picker<Extra extends string>({
  label,
  items,
  extras,
  value,
  onChange,
}: PickerProps<Extra>): ReactElement {
  const id = useId()
  const options = [
    ...Object.entries<string>(extras),
    ...items.map(({ name }, i) => [String(i), name || `Unnamed ${i + 1}`]),
  ]
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        style={{ width: '11em', font: 'inherit' }}
        value={value}
        onChange={({ target }) => onChange(target.value in extras ? (target.value as Extra) : Number(target.value))}
      >
        {options.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </>
  )
}

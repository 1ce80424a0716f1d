import components from 'virtual:prop-tables'
import { Heading, Markdown, PureArgsTable } from '@storybook/addon-docs/blocks'
import type { ReactElement } from 'react'
import type { ArgTypes } from 'storybook/internal/types'
import type { PropDoc } from './types.js'

function rowsOf(props: PropDoc[]): ArgTypes {
  return Object.fromEntries(
    props.map(({ name, type, required, description, fallback }) => [
      name,
      {
        name,
        description,
        type: { name: 'other', value: type, required },
        table: { type: { summary: type }, defaultValue: { summary: fallback } },
      },
    ]),
  )
}

/** Overlays come last. */
const rank = ({ name }: { name: string }): number => Number(name.startsWith('Debug'))

/** A table for each public component, from the JSDoc of its source. */
export function PropTables(): ReactElement[] {
  return components
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ name, description, props }) => (
      <section key={name}>
        <Heading>{name}</Heading>
        <Markdown>{description}</Markdown>
        <PureArgsTable rows={rowsOf(props)} />
      </section>
    ))
}

import * as drapery from 'drapery'
import { expect, test } from 'vitest'
import { readComponents } from './prop-tables.js'

const components = readComponents()
const propsOf = (component) => components.find(({ name }) => name === component).props

test('every component has a table, and every prop says what it does or what its default is', () => {
  const exported = Object.keys(drapery).filter((name) => /^[A-Z]/.test(name) && name !== 'DraperyError')
  expect(components.map(({ name }) => name).sort()).toEqual(exported.sort())
  for (const { name, description, props } of components) {
    expect(description, name).not.toBe('')
    expect(props, name).not.toEqual([])
    expect(
      props.filter((prop) => !prop.description && !prop.fallback),
      name,
    ).toEqual([])
  }
})

test('a table has the props that are inherited from ours, and not those of a mesh', () => {
  expect(propsOf('Garment')).toContainEqual({
    name: 'selfCollision',
    type: 'boolean',
    required: false,
    description: expect.stringContaining('meets itself'),
    fallback: 'false',
  })
  expect(propsOf('Garment')).toContainEqual(expect.objectContaining({ name: 'mesh', required: true }))
  expect(propsOf('Cloth').map(({ name }) => name)).not.toContain('castShadow')
})

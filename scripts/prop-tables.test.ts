import { runInNewContext } from 'node:vm'
import * as drapery from 'drapery'
import { expect, test } from 'vitest'
import { CLOTH_DEFAULTS, COLLIDER_DEFAULTS, GARMENT_DEFAULTS, HAIR_DEFAULTS, SCENE_DEFAULTS } from '#three'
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

test.for([
  ['ClothWorld', SCENE_DEFAULTS],
  ['Cloth', CLOTH_DEFAULTS],
  ['Garment', GARMENT_DEFAULTS],
  ['Collider', COLLIDER_DEFAULTS],
  ['Hair', HAIR_DEFAULTS],
] as const)('each option of %s is a prop, and its table gives the default that it has', ([component, defaults]) => {
  for (const [name, value] of Object.entries(defaults)) {
    if (name === 'onError') continue
    const { fallback } = propsOf(component).find((prop) => prop.name === name)
    // Where there is no value, the table says in words what happens.
    if (value !== null && value !== undefined && name !== 'args')
      expect(runInNewContext(`(${fallback})`), name).toEqual(value)
  }
})

import { expect, test } from 'vitest'

test('the entry imports in plain Node, and exports nothing by accident', async () => {
  expect(Object.keys(await import('./index.js')).sort()).toEqual([
    'Cloth',
    'ClothWorld',
    'Collider',
    'DebugCloth',
    'DebugSpheres',
    'DraperyError',
    'Garment',
    'Pin',
    'fabrics',
    'useAfterStep',
    'useBeforeStep',
    'useClothWorld',
  ])
})

import { expect, test } from 'vitest'

test('the entry imports in plain Node, and exports nothing by accident', async () => {
  expect(Object.keys(await import('./index.js')).sort()).toEqual([
    'Cloth',
    'ClothImage',
    'ClothWorld',
    'Collider',
    'DebugCloth',
    'DebugHair',
    'DebugSpheres',
    'DraperyError',
    'Garment',
    'Hair',
    'Pin',
    'SpringNetwork',
    'fabrics',
    'useAfterStep',
    'useBeforeStep',
    'useClothWorld',
  ])
})

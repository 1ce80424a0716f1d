import { expect, test } from 'vitest'

test('the entry imports in plain Node, and exports nothing by accident', async () => {
  expect(Object.keys(await import('./index.js')).sort()).toEqual([
    'ClothCollider',
    'ClothDragControls',
    'ClothGarment',
    'ClothMesh',
    'ClothScene',
    'DebugCloth',
    'DebugHair',
    'DebugSpheres',
    'DraperyError',
    'HairMesh',
    'NetworkMesh',
    'fabrics',
  ])
})

import { expect, test } from 'vitest'
import * as entry from './index.js'

test('drapery/gpu loads without a browser, and exports nothing by accident', () => {
  expect(Object.keys(entry).sort()).toEqual(['gpu', 'readBack'])
})

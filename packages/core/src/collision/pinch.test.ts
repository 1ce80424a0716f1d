import { BoxGeometry, PlaneGeometry } from 'three'
import { describe, expect, test } from 'vitest'
import { range } from '../../testing/meshes.js'
import { meshOf, ramp, shapeOf } from '../../testing/strain.js'
import { World } from '../index.js'

const PADS = {
  box: { type: 'box', size: [0.05, 0.05, 0.02] },
  sphere: { type: 'sphere', radius: 0.01 },
  mesh: shapeOf(new BoxGeometry(0.05, 0.05, 0.02)),
}
/** The vertex that lies between the pads' centres. */
const GRIPPED = 52

describe.for(Object.keys(PADS))('two %s pads', (kind) => {
  test.for([0.006, 0.004, 0.002])('that close to %f m lift a napkin by 30 cm, with under 1 cm of slip', (gap) => {
    const world = new World()
    const cloth = world.addCloth({ mesh: meshOf(new PlaneGeometry(0.4, 0.4, 20, 20)) })
    const hanger = cloth.pin(range(21))
    const pads = [-1, 1].map((side) => world.addCollider({ shape: PADS[kind], position: [0, 0.16, side * 0.04] }))
    for (let step = 1; step <= 240; step++) {
      const z = 0.04 + (gap / 2 - 0.03) * ramp(step, 0, 30)
      const y = 0.16 + 0.3 * ramp(step, 90, 210)
      for (const [k, pad] of pads.entries()) pad.moveTo({ position: [0, y, k ? z : -z] })
      if (step === 45) hanger.remove()
      world.step()
    }
    expect(Math.abs(cloth.positions[3 * GRIPPED + 1] - 0.46)).toBeLessThan(0.01)
  })
})

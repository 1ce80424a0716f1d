import { Cloth, DebugCloth } from 'drapery'
import { expect, test } from 'vitest'
import { clothRef, coverage, mount, sheet } from './stage.js'

test('refine and smooth are live, and only other levels start the cloth again', async () => {
  const ref = clothRef()
  const scene = (props) => (
    <Cloth ref={ref} pin="top" {...props}>
      {sheet}
    </Cloth>
  )
  const stage = await mount(scene({ refine: { levels: 1 } }), { strict: true })
  for (const [props, restarts, drawnSide, simulatedSide] of [
    [{ refine: { levels: 1 } }, false, 17, 9],
    [{ refine: { levels: 1, everywhere: true }, smooth: 1 }, false, 33, 17],
    [{ refine: { levels: 2 } }, true, 33, 9],
    [{ refine: false, smooth: 1 }, true, 17, 9],
    [{}, false, 9, 9],
  ]) {
    const before = ref.current.cloth
    await stage.show(scene(props))
    stage.run(0.2, 15)
    const { cloth, mesh } = ref.current
    expect(cloth !== before).toBe(restarts)
    expect(mesh.geometry.attributes.position.count).toBe(drawnSide ** 2)
    expect(cloth.surface().masses).toHaveLength(simulatedSide ** 2)
    expect(coverage(stage.pixels())).toBeCloseTo(1 / 4, 1)
    expect(stage.state().gl.info.memory.geometries).toBe(1)
  }
})

test('<DebugCloth> draws over its cloth wherever that is, and its props are live', async () => {
  const scene = (props) => (
    <Cloth pin="top" position-x={0.4}>
      {sheet}
      <DebugCloth {...props} />
    </Cloth>
  )
  const stage = await mount(scene({ visible: false }))
  const look = async (props) => {
    await stage.show(scene(props))
    stage.run(1 / 60)
    const pixels = stage.pixels()
    // The cloth is pure red, and every line has some blue.
    return { area: coverage(pixels), lines: pixels.filter((value, i) => i % 4 === 2 && value > 40).length }
  }
  const [hidden, shown, clear] = [await look({ visible: false }), await look({}), await look({ opacity: 0 })]
  expect([hidden.lines, clear.lines]).toEqual([0, 0])
  expect(shown.lines).toBeGreaterThan(16 * 50)
  expect(shown.area).toBeCloseTo(hidden.area, 1)
})

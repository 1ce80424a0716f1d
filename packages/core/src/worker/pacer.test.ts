import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Pacer } from './pacer.js'

const DT = 1 / 60

describe('the time that is drawn', () => {
  /** In steps, after each frame. A batch is answered `delay` frames after it was sent. */
  function drawnTimes(frames, delay) {
    const pacer = new Pacer()
    let [answered, waited] = [0, 0]
    return frames.map((seconds) => {
      if (++waited >= delay) for (; pacer.unanswered > 0; answered++) pacer.answer()
      pacer.pass(seconds / DT)
      if (pacer.unanswered === 0) [pacer.unanswered, waited] = [pacer.take(4, 1), 0]
      return answered + pacer.remainder
    })
  }
  const gains = (times) => times.slice(1).map((time, i) => time - times[i])

  test.each([
    [30, 1],
    [60, 1],
    [144, 1],
    [144, 2],
    [240, 3],
  ])('passes evenly at %i Hz, with answers that take %i frames', (rate, delay) => {
    const times = drawnTimes(Array(100).fill(1 / rate), delay).slice(10)
    for (const gain of gains(times)) expect(gain).toBeCloseTo(60 / rate, 5)
  })

  test('never runs back', () => {
    const frames = fc.array(fc.constantFrom(0, 1 / 144, 1 / 144, DT, 0.5), { minLength: 30 })
    const property = fc.property(frames, fc.integer({ min: 1, max: 6 }), (list, delay) => {
      expect(Math.min(...gains(drawnTimes(list, delay)))).toBeGreaterThanOrEqual(0)
    })
    fc.assert(property, { seed: 9 })
  })
})

import { expect, test } from 'vitest'
import { Restarter } from './restarter.js'

/** Runs any input but `'bad'`, and logs what starts and stops. */
function setUp() {
  const state = { input: 'a', log: [] }
  const restarter = new Restarter(
    (watch) => watch(state.input),
    (running) => state.log.push(`stop ${running}`),
  )
  const start = (input = state.input) =>
    restarter.start(() => {
      if (input === 'bad') throw new Error('refused')
      state.log.push(`start ${input}`)
      return input
    })
  start()
  return { state, restarter, start }
}

test('what runs stops only once its replacement has started', () => {
  const { state, restarter, start } = setUp()
  expect(restarter.outdated).toBe(false)
  state.input = 'b'
  expect(restarter.outdated).toBe(true)
  start()
  expect(state.log).toEqual(['start a', 'start b', 'stop a'])
})

test('refused inputs lose nothing, and are tried again only on a retry', () => {
  const { state, restarter, start } = setUp()
  state.input = 'bad'
  expect(start).toThrow('refused')
  expect(restarter).toMatchObject({ running: 'a', refused: true, outdated: false })
  restarter.retry()
  expect(restarter.outdated).toBe(true)
})

test('a refused option does not count against inputs that run', () => {
  const { restarter, start } = setUp()
  expect(() => start('bad')).toThrow('refused')
  restarter.retry()
  expect(restarter).toMatchObject({ running: 'a', refused: false, outdated: false })
})

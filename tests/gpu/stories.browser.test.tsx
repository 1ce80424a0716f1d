import { cleanup, fireEvent, render, screen, waitFor } from '@testing-library/react'
import { afterEach, expect, test, vi } from 'vitest'
import { LargeSheet } from '../../stories/backends/large-sheet.js'
import { Timing } from '../../stories/backends/timing.js'
import { expectSilence, pixelsOf, SIZE, shareOf } from './support.js'

const PATIENCE = { timeout: 90_000 }

afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

async function timeASheet(outcome: RegExp) {
  render(<Timing sides={[8]} />)
  fireEvent.click(screen.getByRole('button'))
  await waitFor(() => expect(screen.getByRole('status').textContent).toMatch(outcome), PATIENCE)
  return screen.getAllByRole('row').map(({ textContent }) => textContent)
}

test('the large sheet draws in red, and stays on the GPU', async () => {
  expectSilence()
  const onFallback = vi.fn()
  const { container } = render(
    <div style={{ width: SIZE, height: SIZE }}>
      <LargeSheet resolution={12} windSpeed={1} onFallback={onFallback} />
    </div>,
  )
  await waitFor(async () => {
    // A canvas can be read only in the frame that drew it.
    await new Promise(requestAnimationFrame)
    expect(shareOf(pixelsOf(container.querySelector('canvas')), (r, g) => r > 2 * g + 20)).toBeGreaterThan(0.2)
  }, PATIENCE)
  expect(onFallback).not.toHaveBeenCalled()
})

test('the timing story gives a time for both', async () => {
  expect(await timeASheet(/Done/)).toEqual([
    expect.stringMatching(/CPU[\d.]+ ms/),
    expect.stringMatching(/GPU[\d.]+ ms/),
  ])
})

test('without WebGPU, the timing story says so, and times the CPU', async () => {
  vi.spyOn(navigator.gpu, 'requestAdapter').mockResolvedValue(null)
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  expect(await timeASheet(/has no WebGPU/)).toEqual([expect.stringMatching(/CPU[\d.]+ ms/), 'GPU–'])
})

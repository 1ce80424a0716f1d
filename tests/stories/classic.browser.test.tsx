import { act, cleanup, fireEvent, screen, waitFor } from '@testing-library/react'
import { afterEach, expect, test } from 'vitest'
import { openStory, stories } from './open-story.js'

afterEach(cleanup)

const networksOf = ({ scene }) => scene.getObjectsByProperty('type', 'Object3D').flatMap(({ network }) => network ?? [])

// The first lesson is about steps that are not safe.
const LESSONS = Object.keys(stories).filter((name) => /^Classic\/[2-8]/.test(name))

test.for(LESSONS)('%s starts with a safe time step', async (name) => {
  const networks = networksOf(await openStory(stories[name]))
  expect(networks).not.toEqual([])
  for (const network of networks) expect(network.settings.timeStep).toBeLessThanOrEqual(network.stableTimeStep())
})

test('a lesson that diverges says why, and a reset starts it again', async () => {
  const Flag = stories['Classic/4. A flag: Lesson']
  const driver = await openStory(() => <Flag timeStep={0.016} />)
  const network = () => networksOf(driver)[0]
  act(() => driver.runTo(1))
  expect(screen.getByRole('alert').textContent).toContain(network().divergence.message)

  fireEvent.click(screen.getByRole('button', { name: 'Reset' }))
  expect(screen.queryByRole('alert')).toBeNull()
  await waitFor(() => expect([network().diverged, network().time]).toEqual([false, 0]))
})

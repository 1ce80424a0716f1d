import { act, cleanup, fireEvent, screen } from '@testing-library/react'
import { ClothMesh } from 'drapery/three'
import { Box3, Raycaster, Vector2 } from 'three'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openStory, recipes } from './open-story.js'

beforeEach(() => {
  vi.spyOn(console, 'error')
})
afterEach(() => {
  cleanup()
  window.scrollTo(0, 0)
  expect(console.error).not.toHaveBeenCalled()
  vi.restoreAllMocks()
})

const clothsOf = ({ scene }) => scene.getObjectsByProperty('isMesh', true).filter((mesh) => mesh instanceof ClothMesh)
const shapeOf = (driver) => clothsOf(driver).map(({ cloth }) => [...cloth.positions])

/** Whether cloth is the first thing seen at a place in the view, from -1 to 1 each way. */
function isCovered({ scene, camera }, x, y) {
  const ray = new Raycaster()
  camera.updateMatrixWorld()
  ray.setFromCamera(new Vector2(x, y), camera)
  return ray.intersectObject(scene)[0]?.object instanceof ClothMesh
}

/** An IntersectionObserver reports after the next frame. */
const observed = () => act(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50))))

test.for(['Introduction: Page', 'Recipes/A hero banner: Page'])('%s moves, but only while on screen', async (name) => {
  const driver = await openStory(recipes[name])
  let time = 0
  const moves = async () => {
    await observed()
    const before = shapeOf(driver)
    time += 0.05
    driver.runTo(time)
    return String(shapeOf(driver)) !== String(before)
  }
  await expect.poll(moves).toBe(true)
  expect(isCovered(driver, 0, 0.4) || isCovered(driver, 0.8, 0.2)).toBe(true)
  window.scrollTo(0, document.body.scrollHeight)
  await expect.poll(moves, { timeout: 30_000 }).toBe(false)
})

test('the curtain hides the page until it is scrolled, and closes on the way back', async () => {
  const driver = await openStory(recipes['Recipes/A curtain opens on scroll: Page'])
  const covered = () => [-0.95, -0.3, 0.01, 0.3, 0.95].map((x) => isCovered(driver, x, 0))
  driver.runTo(0.1)
  expect(covered()).toEqual([true, true, true, true, true])
  window.scrollTo(0, 1.4 * window.innerHeight)
  driver.runTo(3)
  expect(covered()).toEqual([true, false, false, false, true])
  window.scrollTo(0, 0)
  driver.runTo(7)
  expect([-0.3, 0.3].map((x) => isCovered(driver, x, 0))).toEqual([true, true])
})

test('the silk hides the product until the button lifts it clear', async () => {
  const driver = await openStory(recipes['Recipes/A product is unveiled: Page'])
  driver.runTo(0.1)
  expect(isCovered(driver, 0, 0.3)).toBe(true)
  await act(async () => fireEvent.click(screen.getByRole('button', { name: 'Lift the silk' })))
  driver.runTo(3)
  expect(new Box3().setFromObject(clothsOf(driver)[0], true).min.y).toBeGreaterThan(1)
  await act(async () => fireEvent.click(screen.getByRole('button', { name: 'Cover it again' })))
  driver.runTo(3.1)
  expect(isCovered(driver, 0, 0.3)).toBe(true)
})

import { expect, test } from 'vitest'
import { StorybookWindow } from './window.js'

const storybook = new StorybookWindow()

const placeOf = (name) =>
  storybook.story.evaluate((name) => {
    const { scene, camera } = window.stageDriver
    return (name === 'camera' ? camera : scene.getObjectByName(name)).position.toArray()
  }, name)
const distance = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]))

async function drag(from, to) {
  const { mouse } = storybook.page
  await mouse.move(...from)
  await mouse.down()
  await mouse.move(...to, { steps: 3 })
  await storybook.run(0.7)
}

/** Whether a drag of the backdrop turns the camera. */
async function cameraTurns() {
  const eye = await placeOf('camera')
  await drag([270, 70], [330, 70])
  await storybook.page.mouse.up()
  return distance(await placeOf('camera'), eye) > 0.1
}

test('the ball follows the mouse while it is held, and then stays, and the camera turns again', async () => {
  const { mouse } = storybook.page
  await storybook.open('refinement-drag-the-ball--drag')
  await storybook.run(0.7)
  const [eye, goal] = [await placeOf('camera'), [-0.2, 0.3, -0.1]]
  await drag(await storybook.onScreen(await placeOf('ball')), await storybook.onScreen(goal))
  await mouse.up()
  // Over the ball, since only there does fiber tell it of a move.
  await mouse.move(...(await storybook.onScreen([-0.12, 0.3, -0.1])), { steps: 3 })
  await storybook.run(0.7)
  expect(distance(await placeOf('ball'), goal)).toBeLessThan(0.01)
  expect(distance(await placeOf('camera'), eye)).toBeLessThan(1e-6)
  expect(await cameraTurns()).toBe(true)
})

test('a bust that is let go over the side panel goes home, and the camera turns again', async () => {
  await storybook.open('hair-styles--short', 'count:1000')
  await storybook.run(0.1)
  const home = await placeOf('bust')
  await drag(await storybook.onScreen([0, 0.58, 0.05]), [1100, 300])
  expect(distance(await placeOf('bust'), home)).toBeGreaterThan(0.25)
  await storybook.page.mouse.up()
  await storybook.run(0.7)
  expect(distance(await placeOf('bust'), home)).toBeLessThan(0.01)
  expect(await cameraTurns()).toBe(true)
})

test('cloth that is pulled and let go over the side panel falls back, and the camera turns again', async () => {
  const reach = () =>
    storybook.story.evaluate(
      () =>
        window.stageDriver.scene.getObjectsByProperty('isMesh', true).find((mesh) => mesh.cloth).geometry.boundingBox
          .max.x,
    )
  await storybook.open('refinement-a-ball-pushes-a-sheet--shaded', 'levels:0')
  await storybook.run(0.1)
  await drag(await storybook.onScreen([0.4, 0.3, 0]), [900, 450])
  expect(await reach()).toBeGreaterThan(0.75)
  await storybook.page.mouse.up()
  await storybook.run(4)
  expect(await reach()).toBeLessThan(0.65)
  expect(await cameraTurns()).toBe(true)
})

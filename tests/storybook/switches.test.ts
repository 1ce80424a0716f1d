import { expect, test } from 'vitest'
import { StorybookWindow } from './window.js'

const storybook = new StorybookWindow()

const button = () => storybook.page.getByRole('switch', { name: 'Spheres', exact: true })
const control = () => storybook.page.locator('#storybook-panel-root input[name=spheres]')

/** The toolbar's button, the story's control if it has one, and the number of overlays that are drawn. */
async function state() {
  await storybook.run(1 / 60)
  const overlays = await storybook.story.evaluate(
    () =>
      window.stageDriver?.scene.getObjectsByProperty('name', 'DebugSpheres').filter(({ visible }) => visible).length,
  )
  return [await button().isChecked(), (await control().count()) ? await control().isChecked() : null, overlays]
}

test('the toolbar’s Spheres and a story’s own control are one switch, which stays on in the next story', async () => {
  await storybook.open('colliders-a-hammock-catches-a-ball--catch')
  await button().click()
  await expect.poll(state).toEqual([true, true, 1])
  await control().locator('..').click()
  await expect.poll(state).toEqual([false, false, 0])
  await control().locator('..').click()
  await expect.poll(state).toEqual([true, true, 1])

  await storybook.select('pins-curtain--on-rings')
  await expect.poll(state).toEqual([true, null, 1])
  await storybook.select('start-first-cloth--first-cloth')
  await expect.poll(state).toEqual([true, true, 1])
  await button().click()
  await expect.poll(state).toEqual([false, false, 0])
})

test('a story that starts with spheres shows so in the toolbar, and keeps them to itself', async () => {
  await storybook.open('spheres-sheet-and-ball--hierarchy')
  await expect.poll(state).toEqual([true, true, 1])
  await storybook.select('pins-curtain--on-rings')
  await expect.poll(state).toEqual([false, null, 0])
  await storybook.select('spheres-sheet-and-ball--hierarchy')
  await expect.poll(state).toEqual([true, true, 1])
  await button().click()
  await expect.poll(state).toEqual([false, false, 0])
})

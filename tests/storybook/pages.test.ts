import { afterEach, expect, test } from 'vitest'
import { openStory } from '../../scripts/storybook-site.js'
import { StorybookWindow } from './window.js'

const storybook = new StorybookWindow()
afterEach(() => storybook.page.emulateMedia({ reducedMotion: null }))

const [HERO, CURTAIN, UNVEILING] = ['a-hero-banner', 'a-curtain-opens-on-scroll', 'a-product-is-unveiled'].map(
  (name) => `recipes-${name}--page`,
)

/** The left, top, right and bottom of each cloth, in the pixels of its frame. */
function clothBoxes() {
  const { scene, camera, canvas } = window.stageDriver
  const { left, top, width, height } = canvas.getBoundingClientRect()
  camera.updateMatrixWorld()
  const cloths = scene.getObjectsByProperty('isMesh', true).flatMap(({ cloth }) => cloth ?? [])
  return cloths.map(({ positions }) => {
    const seen = Array.from({ length: positions.length / 3 }, (_, i) =>
      camera.position
        .clone()
        .fromArray(positions, 3 * i)
        .project(camera),
    )
    const [xs, ys] = [
      seen.map(({ x }) => left + (width * (1 + x)) / 2),
      seen.map(({ y }) => top + (height * (1 - y)) / 2),
    ]
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
  })
}

async function clothMoves() {
  await storybook.run(0.05)
  const before = await storybook.story.evaluate(clothBoxes)
  await storybook.run(0.1)
  return String(await storybook.story.evaluate(clothBoxes)) !== String(before)
}

async function expectLinkToScroll(name, section) {
  const address = storybook.page.url()
  await storybook.story.getByRole('link', { name }).click()
  const inView = (element) => element.getBoundingClientRect().top < innerHeight - 100
  await expect.poll(() => storybook.story.locator(section).evaluate(inView)).toBe(true)
  expect(storybook.page.url()).toBe(address)
}

test('the hero stops when less motion is asked for, and its link scrolls its own page', async () => {
  await storybook.open(HERO)
  await expect.poll(clothMoves).toBe(true)
  await storybook.page.emulateMedia({ reducedMotion: 'reduce' })
  await expect.poll(clothMoves).toBe(false)
  await expectLinkToScroll('See the cloths', '#cloths')
})

test('the link behind the curtain takes focus only once the wheel has opened it', async () => {
  const { page } = storybook
  const tabReachesLink = async () => {
    await page.mouse.click(300, 100)
    await page.keyboard.press('Tab')
    return storybook.story.evaluate(() => document.activeElement.tagName === 'A')
  }
  await storybook.open(CURTAIN)
  await storybook.run(0.1)
  expect(await tabReachesLink()).toBe(false)
  await page.mouse.wheel(0, 800)
  await storybook.story.waitForFunction('scrollY >= 800')
  await storybook.run(1.5)
  await expect.poll(tabReachesLink).toBe(true)
  await expectLinkToScroll('See the programme', '#programme')
})

test('with less motion, the curtain hangs open and still', async () => {
  await storybook.page.emulateMedia({ reducedMotion: 'reduce' })
  await storybook.open(CURTAIN)
  expect(await clothMoves()).toBe(false)
  const [left, right] = await storybook.story.evaluate(clothBoxes)
  const title = await storybook.story
    .getByRole('heading', { name: 'Nights' })
    .evaluate((element) => element.getBoundingClientRect().toJSON())
  expect([left[2] < title.left, right[0] > title.right]).toEqual([true, true])
  const width = await storybook.story.evaluate('innerWidth')
  expect([left[2] > 0, right[0] < width], 'both halves are in view').toEqual([true, true])
  await expectLinkToScroll('See the programme', '#programme')
})

test('with less motion, the silk lies still, and the button takes it away at once', async () => {
  await storybook.page.emulateMedia({ reducedMotion: 'reduce' })
  await storybook.open(UNVEILING)
  expect(await clothMoves()).toBe(false)
  expect(await storybook.story.evaluate(clothBoxes)).toHaveLength(1)
  await storybook.story.getByRole('button', { name: 'Lift the silk' }).click()
  await expect.poll(() => storybook.story.evaluate(clothBoxes)).toEqual([])
})

test('in a window of any shape, no word of the unveiling lies on its silk', async () => {
  const { page } = storybook
  await openStory(page, { id: UNVEILING, type: 'story', tags: [] }, '', 'draft:!true')
  await page.evaluate(() => window.stageDriver.runTo(0.5))
  const wordsOnSilk = async () => {
    const [[left, top, right, bottom]] = await page.evaluate(clothBoxes)
    const lines = await page.locator('main :is(b, small, h1, p, button)').evaluateAll((all) =>
      all.flatMap((element) => {
        const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
        const rects = []
        for (const range = new Range(); walker.nextNode(); rects.push(...range.getClientRects())) {
          range.selectNode(walker.currentNode)
        }
        return rects.map((rect) => rect.toJSON())
      }),
    )
    return lines.filter((line) => line.right > left && line.left < right && line.bottom > top && line.top < bottom)
  }
  const fitsItsBox = () =>
    Math.abs(window.stageDriver.canvas.clientWidth - document.querySelector('[role=img]').clientWidth) <= 1
  for (const [width, height] of [
    [375, 700],
    [600, 800],
    [610, 680],
    [830, 680],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height })
    await page.waitForFunction(fitsItsBox)
    expect(await wordsOnSilk(), `${width}×${height}`).toEqual([])
  }
})

test('the gallery has two columns on a phone, and six on a laptop', async () => {
  const { page } = storybook
  await openStory(page, { id: 'image-gallery--thirty', type: 'story', tags: ['page'] }, 'count:8;breeze:!false')
  const columns = async (width) => {
    await page.setViewportSize({ width, height: 700 })
    return page
      .locator('main img')
      .evaluateAll((all) => new Set(all.map((image) => image.getBoundingClientRect().x)).size)
  }
  expect([await columns(375), await columns(1280)]).toEqual([2, 6])
})

test('in the default layout, the first lesson shows the whole of its plot', async () => {
  await storybook.open('classic-1-one-spring--lesson')
  await storybook.run(0.1)
  const corner = await storybook.story.evaluate(() => {
    const plot = window.stageDriver.scene.getObjectByName('energy plot')
    return plot.localToWorld(plot.position.clone().fromBufferAttribute(plot.geometry.attributes.position, 1)).toArray()
  })
  const { x, width } = await storybook.story.locator('canvas').boundingBox()
  expect((await storybook.onScreen(corner))[0]).toBeLessThan(x + width)
})

test('a lesson’s alert lies clear of the stage, says to press Reset, and quotes no step that has changed', async () => {
  await storybook.open('classic-4-a-flag--lesson', 'timeStep:0.016')
  const { story, page } = storybook
  const alert = story.getByRole('alert')
  await storybook.run(1)
  expect(await alert.textContent()).toMatch(/A step of 16 ms .* press Reset/)
  const gap = async () => {
    const [stage, box] = [await story.locator('canvas').boundingBox(), await alert.boundingBox()]
    return box.y - (stage.y + stage.height)
  }
  await expect.poll(gap).toBeGreaterThan(-1)

  await page.getByRole('slider', { name: 'timeStep' }).press('Home')
  await expect.poll(() => alert.textContent()).toMatch(/^\D*Press Reset\D*$/)
  await story.getByRole('button', { name: 'Reset' }).click()
  await storybook.run(0.3)
  expect(await alert.count()).toBe(0)
})

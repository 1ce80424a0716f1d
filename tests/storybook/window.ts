import { join } from 'node:path'
import type { Frame, Page } from 'playwright'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { ROOT } from '../../scripts/paths.js'
import { type Site, serveSite } from '../../scripts/storybook-site.js'

type Point = [x: number, y: number, z: number]

/** A small laptop's. */
const SCREEN = { width: 1280, height: 720 }

/** The Storybook's own window, for the tests of one file. Its stories wait to be stepped, in a draft light. */
export class StorybookWindow {
  #site?: Site
  #seconds = 0
  /** Errors, missing files and requests to the network. A test that leaves one here fails. */
  readonly complaints: string[] = []

  constructor() {
    beforeAll(async () => {
      this.#site = await serveSite(join(ROOT, 'storybook-static'), (message) => this.complaints.push(message))
    })
    afterEach(() => expect(this.complaints.splice(0)).toEqual([]))
    afterAll(() => this.#site?.close())
  }

  get page(): Page {
    return (this.#site as Site).page
  }

  /** The frame that the story is in. */
  get story(): Frame {
    return this.page.frame('storybook-preview-iframe') as Frame
  }

  async open(id: string, args = ''): Promise<void> {
    await this.page.setViewportSize(SCREEN)
    await this.page.goto(`./?path=/story/${id}&args=${args}&globals=driven:!true;draft:!true`)
    await this.page.frameLocator('#storybook-preview-iframe').locator('#storybook-root > *').waitFor()
    if (!this.#site?.entries.find((entry) => entry.id === id)?.tags.includes('page')) {
      await this.story.waitForFunction('window.stageDriver')
    }
    this.#seconds = 0
  }

  /** Goes to another story as a link does, with no new load. */
  async select(id: string): Promise<void> {
    await this.story.evaluate(`__STORYBOOK_ADDONS_CHANNEL__.emit('selectStory', { storyId: '${id}' })`)
    await this.story.waitForFunction(
      `((render) => render.id === '${id}' && render.phase === 'finished')(__STORYBOOK_PREVIEW__.currentRender)`,
    )
    this.#seconds = 0
  }

  /** Steps the story on. */
  async run(seconds: number): Promise<void> {
    this.#seconds += seconds
    await this.story.waitForFunction('window.stageDriver')
    await this.story.evaluate((time) => window.stageDriver?.runTo(time), this.#seconds)
  }

  /** Where a point of the scene is in the window. */
  async onScreen(point: Point): Promise<[x: number, y: number]> {
    const canvas = await this.story.locator('canvas').first().boundingBox()
    const seen = await this.story.evaluate((point) => {
      const camera = window.stageDriver?.camera
      camera?.updateMatrixWorld()
      return camera?.position.clone().fromArray(point).project(camera).toArray()
    }, point)
    if (!canvas || !seen) throw new Error('The story has no stage.')
    return [canvas.x + (canvas.width * (1 + seen[0])) / 2, canvas.y + (canvas.height * (1 - seen[1])) / 2]
  }
}

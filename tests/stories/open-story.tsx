import { composeStories, setProjectAnnotations } from '@storybook/react-vite'
import { render, waitFor } from '@testing-library/react'
import type { ComponentType } from 'react'
import { page } from 'vitest/browser'
import preview from '../../.storybook/preview.js'
import type { StageDriver } from '../../stories/stage/driver.js'
import { Draft } from '../../stories/stage/softboxes.js'

/** Small, because software WebGL pays for every pixel. */
const [WIDTH, HEIGHT] = [240, 180]
const OPEN_TIMEOUT_MS = 60_000

setProjectAnnotations([preview, { initialGlobals: { driven: true } }])

const files = import.meta.glob<Parameters<typeof composeStories>[0]>('../../stories/**/*.stories.tsx', { eager: true })

function storiesWhere(accepts: (tags: string[]) => boolean): Record<string, ComponentType> {
  return Object.fromEntries(
    Object.values(files)
      .filter((file) => accepts(file.default.tags ?? []))
      .flatMap((file) =>
        Object.entries(composeStories(file)).map(([name, Story]) => [
          `${file.default.title}: ${name}`,
          Story as ComponentType,
        ]),
      ),
  )
}

/** Every story on a stage, with its decorator and its args, by a name such as "Colliders/Shapes: Box". */
export const stories: Record<string, ComponentType> = storiesWhere(
  (tags) => !tags.includes('page') && !tags.includes('recipe'),
)
/** Those that are a whole page, around a Canvas of their own. */
export const recipes: Record<string, ComponentType> = storiesWhere((tags) => tags.includes('recipe'))

/** Renders a story, which then waits to be stepped. Its lighting is a draft, unless that is turned off. */
export async function openStory(Story: ComponentType, { draft = true } = {}): Promise<StageDriver> {
  await page.viewport(WIDTH, HEIGHT)
  const { container } = render(
    <Draft value={draft}>
      <Story />
    </Draft>,
  )
  return waitFor(
    () => {
      const driver = window.stageDriver
      if (!driver || !container.contains(driver.canvas)) throw new Error('The story has put nothing on a stage.')
      return driver
    },
    { timeout: OPEN_TIMEOUT_MS },
  )
}

/** Draws the stage, and returns its RGBA pixels. */
export function photograph(driver: StageDriver): Uint8ClampedArray {
  driver.draw()
  const pen = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d') as OffscreenCanvasRenderingContext2D
  pen.drawImage(driver.canvas, 0, 0, WIDTH, HEIGHT)
  return pen.getImageData(0, 0, WIDTH, HEIGHT).data
}

/** The share of pixels that differ between two photographs. */
export function difference(a: Uint8ClampedArray, b: Uint8ClampedArray): number {
  let count = 0
  for (let i = 0; i < a.length; i += 4) {
    if (Math.hypot(a[i] - b[i], a[i + 1] - b[i + 1], a[i + 2] - b[i + 2]) > 8) count++
  }
  return count / (WIDTH * HEIGHT)
}

import type { Decorator } from '@storybook/react-vite'
import { Driven } from './driver.js'
import { Stage, type Staging } from './stage.js'
import { Switched } from './toolbar/switches.js'

/**
 * Puts a story on the stage that its `stage` parameter describes. A story with a page around its
 * canvas sets that parameter to false, and renders a `<Stage>` itself.
 */
export const withStage: Decorator = (Story, { parameters, globals }) => {
  const staging: Staging | false | undefined = parameters.stage
  return (
    <Driven value={globals.driven === true}>
      <Switched value={globals}>
        <div style={{ position: 'relative', height: '100vh' }}>
          {staging === false ? (
            <Story />
          ) : (
            <Stage {...staging}>
              <Story />
            </Stage>
          )}
        </div>
      </Switched>
    </Driven>
  )
}

import type { Decorator } from '@storybook/react-vite'
import { Driven } from './driver.js'
import { Draft } from './softboxes.js'
import { Stage, type Staging } from './stage.js'
import { SWITCHES, Switched } from './toolbar/switches.js'

/**
 * Puts a story on the stage that its `stage` parameter describes. A story with a page around its
 * canvas sets that parameter to false, and renders a `<Stage>` itself.
 */
export const withStage: Decorator = (Story, { parameters, globals, args }) => {
  const staging: Staging | false | undefined =
    typeof parameters.stage === 'function' ? parameters.stage(args) : parameters.stage
  // A story with a control of a switch's name draws that overlay itself.
  const switches = Object.fromEntries(Object.keys(SWITCHES).map((name) => [name, globals[name] && !(name in args)]))
  const page = (
    <Driven value={globals.driven === true}>
      <Switched value={switches}>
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
  return globals.draft ? <Draft value>{page}</Draft> : page
}

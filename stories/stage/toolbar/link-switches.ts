import type { Decorator } from '@storybook/react-vite'
import { useArgs, useEffect, useGlobals, useRef } from 'storybook/preview-api'
import { SWITCHES } from './switches.js'

/**
 * Makes a control that is named after a switch of the toolbar one switch with it: whichever changes, the other follows.
 * A switch that is on stays on in the next story. One that a story starts with does not.
 */
export const withLinkedSwitches: Decorator = (Story) => {
  const [args, updateArgs] = useArgs()
  const [globals, updateGlobals] = useGlobals()
  const last = useRef({ args, globals: {} as typeof globals })
  useEffect(() => {
    for (const name of Object.keys(SWITCHES)) {
      if (!(name in args) || args[name] === globals[name]) continue
      if (args[name] !== last.current.args[name]) updateGlobals({ [name]: args[name] })
      else if (!globals[name] !== !last.current.globals[name]) updateArgs({ [name]: globals[name] })
    }
    last.current = { args, globals }
  })
  return Story()
}

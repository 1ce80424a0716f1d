import { createElement, Fragment, type ReactElement } from 'react'
import { ToggleButton } from 'storybook/internal/components'
import { useGlobals, useStorybookApi } from 'storybook/manager-api'
import { SWITCHES } from '../stories/stage/toolbar/switches.js'

/** A button for each switch. A story tagged `page` has no Canvas for them to act on. */
export function Toolbar(): ReactElement {
  const [globals, updateGlobals] = useGlobals()
  const disabled = useStorybookApi().getCurrentStoryData()?.tags.includes('page')
  const buttons = Object.entries(SWITCHES).map(([name, { label, hint }]) =>
    createElement(
      ToggleButton,
      {
        key: name,
        ariaLabel: false,
        tooltip: hint,
        variant: 'ghost',
        padding: 'small',
        pressed: globals[name] === true,
        disabled,
        onClick: () => updateGlobals({ [name]: !globals[name] }),
      },
      label,
    ),
  )
  return createElement(Fragment, null, buttons)
}

import { createElement, Fragment, type ReactElement } from 'react'
import { ToggleButton } from 'storybook/internal/components'
import { useArgs, useGlobals, useStorybookApi } from 'storybook/manager-api'
import { SWITCHES } from '../stories/stage/toolbar/switches.js'

/** A button for each switch. A story tagged `page` has no Canvas for them to act on. */
export function Toolbar(): ReactElement {
  const [globals, updateGlobals] = useGlobals()
  const [args, updateArgs] = useArgs()
  // A story may have a control of the same name, and start with it on.
  const isOn = (name: string): boolean => (args?.[name] ?? globals[name]) === true
  const toggle = (name: string): void => (args && name in args ? updateArgs : updateGlobals)({ [name]: !isOn(name) })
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
        pressed: isOn(name),
        disabled,
        onClick: () => toggle(name),
      },
      label,
    ),
  )
  return createElement(Fragment, null, buttons)
}

import { addons } from 'storybook/manager-api'
import { create } from 'storybook/theming'

addons.setConfig({
  layout: { panelPosition: 'right', rightPanelWidth: 480, navSize: 230 },
  theme: create({ base: 'dark', brandTitle: 'drapery' }),
})

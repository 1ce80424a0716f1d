import { addons, type State, types } from 'storybook/manager-api'
import { create } from 'storybook/theming'
import { Toolbar } from './toolbar.js'

addons.setConfig({
  layout: { panelPosition: 'right', rightPanelWidth: 420, navSize: 250 },
  layoutCustomisations: {
    showPanel: ({ storyId }: State, shown: boolean) => shown && !storyId?.startsWith('introduction'),
  },
  toolbar: { zoom: { hidden: true } },
  theme: create({
    base: 'dark',
    brandTitle: 'drapery',
    brandUrl: './',
    brandTarget: '_self',
    colorSecondary: '#e0697c',
    barSelectedColor: '#f09aa8',
    barHoverColor: '#f09aa8',
  }),
})

addons.register('drapery', () =>
  addons.add('drapery/toolbar', {
    type: types.TOOL,
    title: 'Inspect the simulation',
    match: ({ viewMode }) => viewMode === 'story',
    render: Toolbar,
  }),
)

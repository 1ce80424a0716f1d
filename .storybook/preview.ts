import type { Preview } from '@storybook/react-vite'
import { themes } from 'storybook/theming'
import { withCodePanel } from '../stories/stage/code-panel.js'
import { withStage } from '../stories/stage/decorator.js'
import { loadFonts } from '../stories/stage/load-fonts.js'
import { withLinkedSwitches } from '../stories/stage/toolbar/link-switches.js'

const preview: Preview = {
  decorators: [withStage, withLinkedSwitches, withCodePanel],
  loaders: [loadFonts],
  initialGlobals: { driven: false, draft: false, spheres: false, wireframe: false, paused: false, statistics: false },
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true, disableSaveFromUI: true },
    docs: { codePanel: true, theme: themes.dark, toc: { headingSelector: 'h2' } },
    options: {
      storySort: {
        order: [
          'Introduction',
          'Start',
          'Image',
          ['One image', 'Gallery'],
          'Recipes',
          ['A hero banner', 'A curtain opens on scroll', 'A product is unveiled'],
          'Wind',
          'Pins',
          'Draping',
          'Fabrics',
          ['Presets', 'Playground'],
          'Colliders',
          ['Shapes', 'Floor', 'Silk on a bowl'],
          'Self-collision',
          'Characters',
          ['Skirt and cape'],
          'Hair',
          ['Styles'],
          'Your model',
          'Spheres',
          'Refinement',
          ['Drag the ball'],
          'Back ends',
          'Classic',
          [
            '1. One spring',
            '2. A chain',
            '3. Three kinds of spring',
            '4. A flag',
            '5. Three kinds of contact',
            '6. Self-collision',
            '7. A blanket on a pony',
            '8. Forces or positions',
          ],
          '*',
          'Reference',
        ],
      },
    },
  },
}

export default preview

import type { Preview } from '@storybook/react-vite'
import { withStage } from '../stories/stage/decorator.js'

const preview: Preview = {
  decorators: [withStage],
  initialGlobals: { driven: false },
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true, disableSaveFromUI: true },
    docs: { codePanel: true },
    options: {
      storySort: {
        order: [
          'Start',
          'Image',
          ['One image', 'Gallery'],
          'Wind',
          'Pins',
          'Draping',
          'Spheres',
          'Refinement',
          'Colliders',
          'Self-collision',
          'Fabrics',
          'Characters',
          'Hair',
          'Your model',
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
        ],
      },
    },
  },
}

export default preview

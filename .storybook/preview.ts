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
          'Your model',
        ],
      },
    },
  },
}

export default preview

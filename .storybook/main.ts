import type { StorybookConfig } from '@storybook/react-vite'
import { mergeConfig } from 'vite'
import { exampleFiles } from '../scripts/example-files.js'
import { sourceAliases } from '../scripts/paths.js'
import { propTables } from '../scripts/prop-tables.js'

const config: StorybookConfig = {
  framework: '@storybook/react-vite',
  stories: ['../stories/**/*.stories.tsx', '../stories/**/*.mdx'],
  addons: ['@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { actions: false, backgrounds: false, interactions: false, sidebarOnboardingChecklist: false },
  viteFinal: (vite) =>
    mergeConfig(vite, { plugins: [propTables(), exampleFiles()], resolve: { alias: sourceAliases } }),
}

export default config

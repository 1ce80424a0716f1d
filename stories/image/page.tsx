import type { Decorator } from '@storybook/react-vite'

/** Puts a story in the middle of a plain page. */
export const onPage: Decorator = (Story) => (
  <main style={{ display: 'grid', placeItems: 'center', minHeight: '100vh', background: '#faf7f2' }}>
    <Story />
  </main>
)

import { createRoot } from 'react-dom/client'
import Page from './worker'

const create = (): Worker => new Worker(new URL('./cloth.worker.ts', import.meta.url), { type: 'module' })

createRoot(document.getElementById('root') as HTMLElement).render(
  <Page create={location.search === '?script' ? create : undefined} />,
)

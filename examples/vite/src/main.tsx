import { ClothImage } from 'drapery'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Banner } from './banner'

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <main style={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', justifyContent: 'center', gap: 40 }}>
      <ClothImage src="/poster.svg" alt="A yellow sun over green hills" width={300} height={200} />
      <Banner />
    </main>
  </StrictMode>,
)

import { ClothImage } from 'drapery'
import { createRoot } from 'react-dom/client'

createRoot(document.getElementById('root') as HTMLElement).render(
  <ClothImage src="/poster.svg" alt="A yellow sun over green hills" width={300} height={200} />,
)

import { ClothImage } from 'drapery'
import type { ReactElement } from 'react'
import { Banner } from './banner'

// A server component. <ClothImage> needs no 'use client' of yours; a <Canvas> does.
export default function Page(): ReactElement {
  return (
    <main style={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', justifyContent: 'center', gap: 40 }}>
      <ClothImage src="/poster.svg" alt="A yellow sun over green hills" width={300} height={200} />
      <Banner />
    </main>
  )
}

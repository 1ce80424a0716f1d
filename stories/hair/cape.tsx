import { Cloth, ClothWorld, Hair, type Vec3 } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'
import { Bust } from './bust.js'
import { cape, hood, paintHood, seamAndBrim } from './cloak.js'

const [GREEN, SHEEN, BLOND] = ['#17514a', '#4f9c8c', '#b98a4e']

/** Hair and cloth share a world, its wind and its colliders. Hair does not meet cloth, so this cut ends above the cape. */
export function Cape({ breeze }: { breeze: number }): ReactElement {
  const velocity: Vec3 = [0.6 * breeze, 0, -0.8 * breeze]
  const [braided] = useState(() => paintHood('#1f655b'))
  const cloth = (
    <>
      <Cloth geometry={cape} pin="top" selfCollision smooth={1}>
        <meshPhysicalMaterial color={GREEN} roughness={0.6} sheen={1} sheenColor={SHEEN} side={DoubleSide} />
      </Cloth>
      <Cloth geometry={hood} pin={seamAndBrim} fabric="denim" selfCollision smooth={2}>
        <meshPhysicalMaterial roughness={0.6} sheen={1} sheenColor={SHEEN} side={DoubleSide}>
          <canvasTexture attach="map" args={[braided]} colorSpace={SRGBColorSpace} />
        </meshPhysicalMaterial>
      </Cloth>
    </>
  )
  return (
    <ClothWorld wind={{ velocity, gusts: 0.6 }}>
      <Bust wearing={cloth} roots={BLOND}>
        <Hair length={0.2} curl={0.3} color={BLOND} parting={-0.5} />
      </Bust>
    </ClothWorld>
  )
}

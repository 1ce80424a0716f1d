import { Cloth, ClothWorld, Hair, type Vec3 } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide, LatheGeometry, Vector2 } from 'three'
import { Bust } from './bust.js'

/** m: from the collar over the shoulders to the hem. It is open at the front. */
const outline = Array.from({ length: 25 }, (_, i) => {
  const down = 1 - i / 24
  return new Vector2(0.06 + 0.17 * Math.tanh(7 * down) + 0.06 * down, 0.025 - 0.5 * down ** 1.35)
})
const cape = new LatheGeometry(outline, 48, 0.45, 2 * Math.PI - 0.9).scale(1, 1, 0.8)

/** Hair and cloth share a world, its wind and its colliders. Hair does not meet cloth, so this cut ends above the cape. */
export function Cape({ breeze }: { breeze: number }): ReactElement {
  const velocity: Vec3 = [0.6 * breeze, 0, -0.8 * breeze]
  const cloth = (
    <Cloth geometry={cape} pin="top" fabric="silk" settle={0.5}>
      <meshPhysicalMaterial color="#17514a" roughness={0.5} sheen={1} sheenColor="#4f9c8c" side={DoubleSide} />
    </Cloth>
  )
  return (
    <ClothWorld wind={{ velocity, gusts: 0.6 }}>
      <Bust wearing={cloth}>
        <Hair length={0.25} curl={0.3} color="#b98a4e" parting={-0.5} />
      </Bust>
    </ClothWorld>
  )
}

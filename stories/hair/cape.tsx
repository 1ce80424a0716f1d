import { Cloth, ClothWorld, Hair, type Vec3 } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide, LatheGeometry, Vector2 } from 'three'
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js'
import { Bust } from './bust.js'

/** m: from the collar over the shoulders to the hem. It is open at the front. */
const outline = Array.from({ length: 25 }, (_, i) => {
  const down = 1 - i / 24
  return new Vector2(0.058 + 0.14 * Math.tanh(6 * down) + 0.09 * down, 0.025 - 0.45 * down ** 1.4)
})
const cape = new LatheGeometry(outline, 56, 0.2, 2 * Math.PI - 0.4).scale(1, 1, 0.85)

/** A hood that is thrown back: sewn to the collar, and deepest behind the neck. */
const hood = new ParametricGeometry(
  (round, out, point) => {
    const angle = 0.5 + round * (2 * Math.PI - 1)
    const depth = out * (0.05 + 0.19 * Math.sin(Math.PI * round) ** 2)
    const radius = 0.07 + 0.85 * depth
    point.set(
      radius * Math.sin(angle),
      0.04 + 0.05 * Math.sin(Math.PI * out) - 0.2 * depth,
      0.85 * radius * Math.cos(angle),
    )
  },
  32,
  9,
)
const atCollar = (_: unknown, index: number): boolean => index <= 32

/** Hair and cloth share a world, its wind and its colliders. Hair does not meet cloth, so this cut ends above the cape. */
export function Cape({ breeze }: { breeze: number }): ReactElement {
  const velocity: Vec3 = [0.6 * breeze, 0, -0.8 * breeze]
  const cloth = (
    <>
      <Cloth geometry={cape} pin="top" selfCollision smooth={1}>
        <meshPhysicalMaterial color="#17514a" roughness={0.7} sheen={1} sheenColor="#4f9c8c" side={DoubleSide} />
      </Cloth>
      <Cloth geometry={hood} pin={atCollar} fabric="wool" selfCollision smooth={1}>
        <meshPhysicalMaterial color="#d8cdb4" roughness={0.9} sheen={0.5} sheenColor="white" side={DoubleSide} />
      </Cloth>
    </>
  )
  return (
    <ClothWorld wind={{ velocity, gusts: 0.6 }}>
      <Bust wearing={cloth}>
        <Hair length={0.22} curl={0.3} color="#b98a4e" parting={-0.5} />
      </Bust>
    </ClothWorld>
  )
}

import { Cloth, Collider, DebugSpheres, type FabricName } from 'drapery'
import type { ReactElement } from 'react'
import { type BufferGeometry, DoubleSide, LatheGeometry, SplineCurve, Vector2 } from 'three'

interface SilkOnBowlProps {
  /** The convex hull closes the bowl like a lid. */
  shape: 'triangles' | 'hull'
  fabric: FabricName
  color: string
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** A footed bowl with a scalloped rim. Any loaded model would do as well. */
function turnBowl(): BufferGeometry {
  const radii = [0, 0.15, 0.16, 0.06, 0.05, 0.2, 0.33, 0.38, 0.355, 0.3, 0.18, 0]
  const heights = [0, 0, 0.025, 0.09, 0.28, 0.38, 0.53, 0.64, 0.645, 0.55, 0.43, 0.39]
  const profile = new SplineCurve(radii.map((radius, i) => new Vector2(radius, heights[i])))
  const geometry = new LatheGeometry(profile.getPoints(33), 56)
  const { position } = geometry.attributes
  for (let i = 0; i < position.count; i++) {
    const wave = Math.cos(7 * Math.atan2(position.getZ(i), position.getX(i)))
    position.setY(i, position.getY(i) + 0.15 * wave * Math.max(position.getY(i) - 0.45, 0))
  }
  geometry.computeVertexNormals()
  return geometry
}

const bowl: BufferGeometry = turnBowl()

export function SilkOnBowl({ shape, fabric, color, spheres }: SilkOnBowlProps): ReactElement {
  return (
    // A new shape gets the cloth dropped again.
    <group key={shape}>
      <Cloth position={[0.08, 0.95, 0.04]} rotation={[-Math.PI / 2, 0, 0.5]} fabric={fabric} selfCollision draggable>
        <planeGeometry args={[0.9, 0.9, 46, 46]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
      </Cloth>
      <Collider shape={shape === 'hull' ? 'hull' : undefined}>
        <mesh geometry={bowl}>
          <meshStandardMaterial color="#f1ece4" roughness={0.3} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
      <DebugSpheres visible={spheres} />
    </group>
  )
}

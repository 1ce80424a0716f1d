import { Cloth, DebugCloth } from 'drapery'
import { type ReactElement, useMemo } from 'react'
import { DoubleSide, Path, Shape, ShapeGeometry } from 'three'
import { Caption } from '../stage/caption.js'

interface EdgeLengthProps {
  /** Metres between the particles on the right. */
  edgeLength: number
  /** Draws the meshes that are simulated. */
  wireframe: boolean
  /** m/s. */
  windSpeed: number
}

/** A swallow-tailed banner with a round window. three fills an outline with long slivers, and no vertex inside. */
function cutBanner(): ShapeGeometry {
  const outline = new Shape().moveTo(-0.36, 0).lineTo(-0.36, -1.1).lineTo(0, -0.82).lineTo(0.36, -1.1).lineTo(0.36, 0)
  outline.holes.push(new Path().absarc(0, -0.36, 0.13, 0, 2 * Math.PI))
  return new ShapeGeometry(outline)
}

function Banner({
  edgeLength,
  wireframe,
  windSpeed,
}: Omit<EdgeLengthProps, 'edgeLength'> & { edgeLength?: number }): ReactElement {
  const geometry = useMemo(cutBanner, [])
  return (
    <>
      <Cloth
        geometry={geometry}
        edgeLength={edgeLength}
        pin="top"
        fabric="silk"
        wind={{ velocity: [windSpeed, 0, 0.3 * windSpeed], gusts: 0.7 }}
        selfCollision
        draggable
      >
        <meshPhysicalMaterial
          color="#123a63"
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor="#1d5c96"
          side={DoubleSide}
        />
        <DebugCloth visible={wireframe} opacity={0.6} />
      </Cloth>
      <Caption text={edgeLength ? `edgeLength ${edgeLength}` : 'as it is'} width={0.8} position={[0, 0.18, 0]} />
    </>
  )
}

/** One coarse geometry, simulated as it is and on an even mesh. */
export function EdgeLength({ edgeLength, ...props }: EdgeLengthProps): ReactElement {
  return (
    <group position-y={1.3}>
      <group position-x={-0.55}>
        <Banner {...props} />
      </group>
      <group position-x={0.45}>
        <Banner {...props} edgeLength={edgeLength} />
      </group>
      <mesh position={[-0.05, 0.008, 0]} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.012, 1.9]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </group>
  )
}

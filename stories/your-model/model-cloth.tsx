import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useEffect, useMemo } from 'react'
import { Box3, type BufferAttribute, type BufferGeometry, DoubleSide, type Material, Vector3 } from 'three'

export interface ModelClothProps {
  /** Centred on the origin, and 1 m along its longest side. */
  geometry: BufferGeometry
  materials?: Material[]
  /** Hangs each piece of the model by its top, or drops it all on a ball. */
  action: 'hang' | 'drop'
  /** The axis that points up in the file. `auto` is y, unless the model is a sheet that has to turn. */
  up: 'auto' | 'y' | 'z'
  fabric: FabricName
  /** Keeps its folds and pieces from passing through each other, at a few times the cost. */
  selfCollision: boolean
  /** m/s. */
  windSpeed: number
}

/** A model thinner than this, in metres, is a sheet. */
const SHEET_THICKNESS = 0.1

const sizeOf = ({ attributes }: BufferGeometry): Vector3 =>
  new Box3().setFromBufferAttribute(attributes.position as BufferAttribute).getSize(new Vector3())

export function ModelCloth({
  geometry,
  materials,
  action,
  up,
  fabric,
  selfCollision,
  windSpeed,
}: ModelClothProps): ReactElement {
  const { upright, height } = useMemo(() => {
    // A sheet hangs on edge, and falls flat.
    const isAskew = sizeOf(geometry)[action === 'hang' ? 'y' : 'z'] < SHEET_THICKNESS
    const upright = geometry.clone().rotateX(up === 'z' || (up === 'auto' && isAskew) ? -Math.PI / 2 : 0)
    return { upright, height: sizeOf(upright).y }
  }, [geometry, action, up])
  useEffect(() => () => upright.dispose(), [upright])

  const hangs = action === 'hang'
  return (
    <group key={action}>
      <Cloth
        geometry={upright}
        {...(materials && { material: materials })}
        position-y={hangs ? 0.75 : 0.85 + height / 2}
        pin={hangs ? 'top' : []}
        fabric={fabric}
        selfCollision={selfCollision}
        wind={{ velocity: [hangs ? windSpeed : 0, 0, 0], gusts: 0.7 }}
        draggable
      >
        {!materials && (
          <meshPhysicalMaterial color="#c8452f" roughness={0.55} sheen={0.6} sheenColor="#ff9d80" side={DoubleSide} />
        )}
      </Cloth>
      {!hangs && (
        <Collider>
          <mesh position-y={0.5}>
            <sphereGeometry args={[0.22, 48, 32]} />
            <meshStandardMaterial color="#f1ece4" roughness={0.4} />
          </mesh>
        </Collider>
      )}
      <Collider shape="floor" />
    </group>
  )
}

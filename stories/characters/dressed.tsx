import { useFrame } from '@react-three/fiber'
import { Collider, DebugSpheres, type FabricName, Garment } from 'drapery'
import { type ReactElement, useEffect, useMemo } from 'react'
import { type AnimationClip, AnimationMixer, type Mesh, type Object3D, SkinnedMesh } from 'three'

export interface Tailoring {
  fabric: FabricName
  /** Metres between particles; 0 simulates the garment's own vertices. */
  edgeLength: number
  /** From 0, the garment as it is animated, to 1, as it is simulated. */
  blend: number
  /** m/s. It stands in for the speed of a clip that stays on the spot. */
  headwind: number
  /** What the cloth meets of a skinned body. */
  shape: 'capsules' | 'triangles'
  /** Keeps the garment's folds from passing through each other. */
  selfCollision: boolean
  /** Draws the capsules, or the spheres with which the solver finds what may touch. */
  spheres: boolean
}

interface DressedProps extends Tailoring {
  /** A loaded model, and below, parts of it. */
  scene: Object3D
  garment?: Object3D
  body: Mesh[]
  clip?: AnimationClip
}

export function Dressed({
  scene,
  garment,
  body,
  clip,
  fabric,
  edgeLength,
  blend,
  headwind,
  shape,
  selfCollision,
  spheres,
}: DressedProps): ReactElement {
  const mixer = useMemo(() => new AnimationMixer(scene), [scene])
  useFrame((_, delta) => mixer.update(delta))
  useEffect(() => {
    const action = clip && mixer.clipAction(clip).play()
    return () => void action?.stop()
  }, [mixer, clip])

  return (
    <>
      <primitive object={scene} />
      {garment && (
        <Garment
          mesh={garment}
          fabric={fabric}
          edgeLength={edgeLength || undefined}
          blend={blend}
          wind={{ velocity: [0, 0, -headwind], gusts: 0.4 }}
          selfCollision={selfCollision}
          draggable
        />
      )}
      {body.map((mesh) => (
        <Collider
          key={mesh.uuid}
          of={mesh}
          shape={shape === 'capsules' && mesh instanceof SkinnedMesh ? 'capsules' : undefined}
          friction={0.1}
        />
      ))}
      <Collider shape="floor" />
      <DebugSpheres visible={spheres} depth={shape === 'capsules' ? 0 : 'leaves'} />
    </>
  )
}

import { Cloth, type ClothHandle, ClothWorld, type FabricName, fabrics } from 'drapery'
import { type ReactElement, useMemo, useRef } from 'react'
import { DoubleSide, MathUtils } from 'three'
import { bendingLength, cantileverSpecimen, DROOPS, droopAngle } from '../../packages/core/testing/lab.js'
import { Caption } from '../stage/caption.js'
import { geometryOf, Likeness } from './specimen.js'

interface CantileverProps {
  fabric: FabricName
  /** Cells along each strip. More of them need more substeps. */
  cells: number
  /** Solver passes in a step; 0 leaves the choice to the solver. */
  substeps: number
}

interface StripProps extends Omit<CantileverProps, 'substeps'> {
  /** In bending lengths. */
  overhang: number
  /** Degrees of droop. */
  theory: number
  /** Where it is shown. */
  x: number
}

/** Metres: how long a bending length of a few centimetres is drawn, and the height of the clamps. */
const [MAGNIFIED, HEIGHT] = [0.17, 0.56]

function Strip({ fabric, cells, overhang, theory, x }: StripProps): ReactElement {
  const length = bendingLength(fabrics[fabric])
  const across = Math.round(cells / overhang)
  const { specimen, geometry } = useMemo(() => {
    const specimen = cantileverSpecimen(overhang * length, cells, across)
    return { specimen, geometry: geometryOf(specimen, 8 * length) }
  }, [overhang, length, cells, across])

  const cloth = useRef<ClothHandle>(null)
  const lines = (): string[] => [
    `${droopAngle(cloth.current?.cloth.positions ?? specimen.mesh.positions).toFixed(1)}°`,
    `theory ${theory.toFixed(1)}°`,
    `${overhang} c = ${(1000 * overhang * length).toFixed(0)} mm`,
  ]
  const chord = 1.1 * overhang * MAGNIFIED
  return (
    <>
      <Cloth ref={cloth} geometry={geometry} pin={specimen.pins} fabric={fabric} visible={false} />
      <group position={[x, HEIGHT, 0]}>
        <Likeness of={cloth} scale={MAGNIFIED / length}>
          <meshPhysicalMaterial color="#b3203c" roughness={0.7} sheen={0.5} sheenColor="#ff9d80" side={DoubleSide} />
        </Likeness>
        <mesh position={[-0.035, 0.02 - HEIGHT / 2, 0]}>
          <boxGeometry args={[0.07, HEIGHT, 1.25 * MAGNIFIED]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
        {/* A wire at the angle of the theory, which the strip's tip should reach. */}
        <group position-z={0.56 * MAGNIFIED} rotation-z={MathUtils.degToRad(-90 - theory)}>
          <mesh position-y={chord / 2}>
            <cylinderGeometry args={[0.0025, 0.0025, chord]} />
            <meshStandardMaterial color="#2b2622" />
          </mesh>
        </group>
        <Caption text={lines} width={0.6} position={[0.03, 0.3, 0]} />
      </group>
    </>
  )
}

/** Peirce's test: how far a strip droops depends only on its overhang, in bending lengths c = (B / ρg)^⅓. */
export function Cantilever({ substeps, ...strip }: CantileverProps): ReactElement {
  return (
    <ClothWorld substeps={substeps || 'auto'}>
      {[...DROOPS].map(([overhang, theory], i) => (
        <Strip key={overhang} {...strip} overhang={overhang} theory={theory} x={0.43 * (i - 1.65)} />
      ))}
    </ClothWorld>
  )
}

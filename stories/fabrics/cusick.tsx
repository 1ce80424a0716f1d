import { Cloth, type ClothHandle, type FabricName, useAfterStep } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Mesh } from 'three'
import {
  cusickSpecimen,
  DRAPE_BANDS,
  drapeCoefficient,
  SPECIMEN_RADIUS,
  SUPPORT_RADIUS,
} from '../../packages/core/testing/lab.js'
import { Caption } from '../stage/caption.js'
import { geometryOf, Likeness } from './specimen.js'
import { SwatchMaterial } from './swatches.js'

const specimen = cusickSpecimen()
const geometry = geometryOf(specimen, 2 * SPECIMEN_RADIUS)

/** Metres: the height of the support, and the length of the gauge. */
const [HEIGHT, GAUGE] = [0.22, 0.3]
/** Counting the shadow costs more than a step does. */
const STEPS_PER_READING = 12

const onGauge = (percent: number): number => GAUGE * (percent / 100 - 0.5)

/** Cusick's test: a 30 cm disc hangs over an 18 cm one, and the stiffer it is, the more of the ring its shadow covers. */
export function Cusick({ fabric }: { fabric: FabricName }): ReactElement {
  const cloth = useRef<ClothHandle>(null)
  const needle = useRef<Mesh>(null)
  const reading = useRef({ steps: 0, coefficient: 100 })
  useAfterStep(() => {
    if (!cloth.current || reading.current.steps++ % STEPS_PER_READING !== 0) return
    reading.current.coefficient = drapeCoefficient(cloth.current.cloth.positions, specimen.mesh.indices)
    needle.current?.position.setX(onGauge(reading.current.coefficient))
  })

  const band = DRAPE_BANDS[fabric]
  const lines = (): string[] => [
    fabric,
    `drape coefficient ${reading.current.coefficient.toFixed(0)}%`,
    band ? `real ${fabric}: ${band[0]} to ${band[1]}%` : 'no published band',
  ]
  return (
    <>
      {/* Another fabric is a fresh specimen. */}
      <Cloth
        key={fabric}
        ref={cloth}
        geometry={geometry}
        position-y={HEIGHT}
        pin={specimen.pins}
        fabric={fabric}
        smooth={1}
        draggable
      >
        <SwatchMaterial fabric={fabric} />
      </Cloth>
      <mesh position-y={HEIGHT}>
        <cylinderGeometry args={[SUPPORT_RADIUS, SUPPORT_RADIUS, 0.01, 64]} />
        <meshStandardMaterial color="#f1ece4" roughness={0.4} />
      </mesh>
      <mesh position-y={HEIGHT / 2 + 0.01}>
        <cylinderGeometry args={[0.008, 0.008, HEIGHT + 0.02]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      <Caption text={lines} width={0.34} position={[0, HEIGHT + 0.2, 0]} />

      <group position={[0.37, HEIGHT + 0.03, 0]} rotation-x={-0.4}>
        <mesh position-z={-0.002}>
          <circleGeometry args={[SPECIMEN_RADIUS, 96]} />
          <meshBasicMaterial color="#fffdf9" />
        </mesh>
        {/* Its shadow is the cloth itself, flattened. */}
        <Likeness of={cloth} rotation-x={Math.PI / 2} scale-y={0.001}>
          <meshBasicMaterial color="#4d4540" side={DoubleSide} />
        </Likeness>
        <mesh position-z={0.002}>
          <circleGeometry args={[SUPPORT_RADIUS, 96]} />
          <meshBasicMaterial color="#a39a8e" />
        </mesh>

        <group position-y={-0.19}>
          <mesh position-z={-0.002}>
            <planeGeometry args={[GAUGE, 0.014]} />
            <meshBasicMaterial color="#fffdf9" />
          </mesh>
          {band && (
            <mesh position-x={onGauge((band[0] + band[1]) / 2)}>
              <planeGeometry args={[onGauge(band[1]) - onGauge(band[0]), 0.014]} />
              <meshBasicMaterial color="#4f9478" />
            </mesh>
          )}
          <mesh ref={needle} position-z={0.002}>
            <planeGeometry args={[0.004, 0.03]} />
            <meshBasicMaterial color="#2b2622" />
          </mesh>
        </group>
      </group>
    </>
  )
}

import { type NetworkView, SpringNetwork, type SpringNetworkProps } from 'drapery'
import { type ContactModel, Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { DoubleSide } from 'three'
import { Caption } from '../stage/caption.js'

interface ContactsProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  /** N/m, of the penalty spring. */
  stiffness: number
  /** α. */
  restitution: number
  /** β. */
  friction: number
  view: NetworkView
}

interface Model {
  contact: ContactModel
  color: string
  caption: string[]
}

const MODELS: Model[] = [
  { contact: 'penalty', color: '#d8402a', caption: ['Penalty', 'a spring pushes out'] },
  { contact: 'facets', color: '#e39a12', caption: ['Facets', 'a triangle bounces'] },
  { contact: 'projection', color: '#1f7a8c', caption: ['Projection', 'the point is put back'] },
]
/** Metres. */
const [RADIUS, HEIGHT, MARGIN] = [0.24, 0.55, 0.012]
const POST = { type: 'cylinder', radius: 0.05, radiusTop: 0.02, height: HEIGHT } as const

/** How far the deepest point lies inside the ball's margin. */
function describeDepth({ positions }: Network): string {
  let depth = 0
  for (let i = 0; i < positions.length; i += 3)
    depth = Math.max(depth, RADIUS + MARGIN - Math.hypot(positions[i], positions[i + 1] - HEIGHT, positions[i + 2]))
  return `sunk in by ${(1000 * depth).toFixed(1)} mm`
}

export function Contacts(props: ContactsProps): ReactElement {
  return (
    <>
      {MODELS.map((model, i) => (
        <group key={model.contact} position-x={1.05 * (i - 1)}>
          <Drop {...model} {...props} />
          <mesh position-y={HEIGHT}>
            <sphereGeometry args={[RADIUS]} />
            <meshStandardMaterial color="#f2efe9" roughness={0.4} />
          </mesh>
          <mesh position-y={HEIGHT / 2}>
            <cylinderGeometry args={[POST.radiusTop, POST.radius, POST.height]} />
            <meshStandardMaterial color="#b98d5c" roughness={0.7} />
          </mesh>
        </group>
      ))}
    </>
  )
}

function Drop({
  contact,
  color,
  caption,
  stiffness,
  restitution,
  friction,
  view,
  onDiverge,
}: ContactsProps & Model): ReactElement {
  const [{ network, ball }] = useState(() => {
    const network = new Network({ timeStep: 0.0016, drag: 0.004, maxStretch: 6 })
    network.addSheet({
      columns: 17,
      rows: 17,
      origin: [-0.45, 1.05, -0.45],
      across: [0.9, 0, 0],
      down: [0, 0, 0.9],
      mass: 0.3,
      structural: { stiffness: 40, damping: 0.03 },
      shear: { stiffness: 3 },
      bending: { stiffness: 3 },
    })
    network.addObstacle({ shape: { type: 'plane' }, margin: 0.01 })
    network.addObstacle({ shape: POST, position: [0, HEIGHT / 2, 0], margin: MARGIN })
    const ball = network.addObstacle({
      shape: { type: 'sphere', radius: RADIUS },
      position: [0, HEIGHT, 0],
      contact,
      damping: 0.1,
      margin: MARGIN,
    })
    return { network, ball }
  })
  useLayoutEffect(() => ball.set({ stiffness, restitution, friction }), [ball, stiffness, restitution, friction])

  return (
    <>
      <SpringNetwork
        network={network}
        view={view}
        pointRadius={0.009}
        linkRadius={0.002}
        onDiverge={onDiverge}
        draggable
        castShadow
        receiveShadow
      >
        <meshPhysicalMaterial color={color} roughness={0.8} sheen={0.4} side={DoubleSide} />
      </SpringNetwork>
      <Caption position={[0, 1.45, 0]} width={0.95} text={() => [...caption, describeDepth(network)]} />
    </>
  )
}

import { advance, Canvas } from '@react-three/fiber'
import type * as types from 'drapery'
import {
  Cloth,
  ClothImage,
  ClothWorld,
  Collider,
  DebugCloth,
  DebugHair,
  DebugSpheres,
  DraperyError,
  fabrics,
  Garment,
  Hair,
  Pin,
  SpringNetwork,
  useAfterStep,
  useBeforeStep,
  useClothWorld,
} from 'drapery'
import { Network } from 'drapery/classic'
import { worker } from 'drapery/worker'
import { Component, createRef, type ReactNode, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { type Group, MeshBasicMaterial } from 'three'
import { check, checkFinite, until } from './check.js'
import { figure } from './figure.js'

const gravity: types.Vec3 = [0, -9.81, 0]
const wind: types.Wind = { velocity: [0.5, 0, 0], gusts: 0.2 }
const name: types.FabricName = 'silk'
const fabric: types.Fabric = fabrics[name]
const refine: types.Refine = { levels: 1 }
const top: types.VertexSelector = 'top'

let frame = 0
const drawFrame = (): void => advance(++frame / 60)

/** Mounts `page`, and draws frames until `done`. Returns what unmounts it. */
async function show(page: ReactNode, done: () => unknown): Promise<() => void> {
  const root = createRoot(document.body.appendChild(document.createElement('div')), { onCaughtError: () => {} })
  root.render(<StrictMode>{page}</StrictMode>)
  await until(done, drawFrame)
  return () => root.unmount()
}

const Stage = ({ children }: { children: ReactNode }): ReactNode => (
  <Canvas frameloop="never" style={{ width: 32, height: 32 }}>
    {children}
  </Canvas>
)

function Watch({ seen }: { seen: types.WorldStats[] }): null {
  const world: types.World = useClothWorld()
  useBeforeStep((stepped) => check(stepped === world, 'the hooks share a world'))
  useAfterStep(({ stats }) => void seen.push({ ...stats }))
  return null
}

async function cloth(): Promise<void> {
  const [hanging, lying] = [createRef<types.ClothHandle>(), createRef<types.ClothHandle>()]
  const [ball, hook] = [createRef<types.ColliderHandle>(), createRef<Group>()]
  const seen: types.WorldStats[] = []
  const contacts: types.ClothContact[] = []
  const events: string[] = []
  const options: types.WorldOptions = {
    gravity,
    wind: [0, 0, 0],
    timeStep: 1 / 60,
    substeps: 'auto',
    maxStepsPerAdvance: 2,
    sleep: true,
  }
  const world: types.ClothWorldProps = { ...options, paused: false, interpolate: true, updatePriority: 0.5 }
  const props: types.ClothProps = {
    fabric,
    pin: top,
    wind,
    selfCollision: true,
    edgeLength: false,
    refine,
    smooth: 1,
    collisionGroups: 0xffffffff,
    draggable: true,
    settle: 0.1,
    onPointerDown: ({ point }) => point.x,
  }
  const pin: types.PinProps = { vertices: [24], to: hook, snap: true }
  const shape: types.ShapeName = 'sphere'
  const collider: types.ColliderProps = { shape, args: [0.1], friction: 0.4, mass: 0.5, collisionGroups: 0xffffffff }
  const spheres: types.DebugSpheresProps = { depth: [0, 1], show: 'all', opacity: 0.5, visible: true }
  const lines: types.DebugClothProps = { show: 'strain', maxStrain: 0.1, opacity: 0.5, visible: true }
  const unmount = await show(
    <Stage>
      <ClothWorld {...world}>
        <Watch seen={seen} />
        <group ref={hook} position={[0.4, 1.6, 0.2]} />
        <Cloth {...props} ref={hanging} position={[0, 2, 0]} castShadow>
          <planeGeometry args={[1, 1, 4, 4]} />
          <meshBasicMaterial />
          <Pin {...pin} />
          <Pin vertices={[20]} position={[0, 0.1, 0]} />
          <DebugSpheres {...spheres} />
        </Cloth>
        <Cloth
          ref={lying}
          position={[3, 0.02, 0]}
          rotation-x={-Math.PI / 2}
          edgeLength={0.25}
          pin={false}
          onContact={(contact) => contacts.push(contact)}
          onSleep={() => events.push('sleep')}
          onWake={() => events.push('wake')}
        >
          <planeGeometry />
          <meshBasicMaterial />
        </Cloth>
        <Collider shape="floor" />
        <Collider {...collider} ref={ball} position={[-3, 1, 0]} />
        <Collider>
          <mesh position={[0, 0, -3]}>
            <boxGeometry />
          </mesh>
        </Collider>
        <DebugCloth {...lines} />
      </ClothWorld>
    </Stage>,
    () => events.includes('sleep') && seen.length > 30,
  )
  check(hanging.current && lying.current && ball.current, 'the refs are filled')
  check(Math.abs(hanging.current.cloth.positions[1] - 2.5) < 1e-3 && hanging.current.mesh.castShadow, 'the top is held')
  check(contacts.length > 0 && seen[0].particles > 0 && ball.current.position.y < 1, 'things fall and land')
  ball.current.launch([0, 1, 0])
  ball.current.reset()
  lying.current.reset()
  await until(() => events.includes('wake'), drawFrame)
  unmount()
}

async function character(): Promise<void> {
  const { model, body, skirt } = figure()
  const [garment, hair, styled] = [
    createRef<types.ClothHandle>(),
    createRef<types.HairHandle>(),
    createRef<types.HairHandle>(),
  ]
  const maxDistance: types.MaxDistance = { attribute: '_cloth', scale: 0.2 }
  const garmentProps: types.GarmentProps = {
    mesh: skirt,
    maxDistance,
    backstop: 0.05,
    blend: 1,
    fabric: name,
    pin: top,
    wind,
    selfCollision: false,
    edgeLength: 0.1,
    refine: false,
    smooth: 0,
    collisionGroups: 0xffffffff,
    draggable: true,
    settle: 0.05,
    onContact: () => {},
    onSleep: () => {},
    onWake: () => {},
    onPointerDown: () => {},
  }
  const wisps: types.Wisps = { levels: 2 }
  const hairProps: types.HairProps = {
    length: 0.2,
    curl: 0.3,
    volume: 0.5,
    parting: 0,
    guideCount: 8,
    model: 'wisps',
    wisps,
    stiffness: 0.5,
    wind,
    collisionGroups: 0xffffffff,
    settle: 0.05,
    hold: 1,
    friction: 0.2,
    damping: 2,
    drag: 1,
    thickness: 0.002,
    collider: true,
    count: 20,
    color: 'sienna',
    width: 0.001,
    clump: 0.4,
    frizz: 0.2,
    shine: 0.6,
    castShadow: false,
  }
  const guide: types.HairGuide = [
    [2, 0, 0],
    [2, -0.2, 0],
  ]
  const guides: types.HairGuides = [guide]
  const overlay: types.DebugHairProps = { opacity: 0.5, visible: true }
  const seen: types.WorldStats[] = []
  const unmount = await show(
    <Stage>
      <Watch seen={seen} />
      <primitive object={model} />
      <Garment {...garmentProps} ref={garment} />
      <Collider of={body} shape="capsules" />
      <mesh position={[0, 1, 0]}>
        <sphereGeometry args={[0.1]} />
        <Hair {...hairProps} ref={hair}>
          <DebugHair {...overlay} />
        </Hair>
      </mesh>
      <Hair guides={guides} count={4} ref={styled} />
    </Stage>,
    () => seen.length > 3,
  )
  check(garment.current && hair.current?.mesh.isMesh && styled.current && !skirt.visible, 'the character is dressed')
  checkFinite(
    'the positions',
    garment.current.cloth.positions,
    hair.current.hair.positions,
    styled.current.hair.positions,
  )
  hair.current.reset()
  unmount()
}

async function inWorker(): Promise<void> {
  const cloth = createRef<types.ClothHandle>()
  const unmount = await show(
    <Stage>
      <ClothWorld backend={worker()}>
        <Cloth ref={cloth} pin={null} material={new MeshBasicMaterial()} />
      </ClothWorld>
    </Stage>,
    () => cloth.current && cloth.current.cloth.positions[1] < 0.45,
  )
  unmount()
}

async function springs(): Promise<void> {
  const network = new Network({ integrator: 'explicit-euler', timeStep: 0.05, maxStretch: 2 })
  network.addSheet({ columns: 3, rows: 3, pins: [0] })
  const handle = createRef<types.SpringNetworkHandle>()
  const view: types.NetworkView = 'smooth'
  let message = ''
  const props: types.SpringNetworkProps = {
    network,
    view,
    smooth: 1,
    pointRadius: 0.01,
    linkRadius: 0.002,
    material: new MeshBasicMaterial(),
    timeScale: 2,
    paused: false,
    draggable: true,
    onPointerDown: () => {},
    onDiverge: (divergence) => {
      message = divergence.message
    },
  }
  const unmount = await show(
    <Stage>
      <SpringNetwork {...props} ref={handle} position={[1, 0, 0]} />
    </Stage>,
    () => message,
  )
  handle.current?.reset()
  check(handle.current?.object.position.x === 1 && !network.diverged, 'the handle starts the network again')
  unmount()
}

async function image(): Promise<void> {
  const img = createRef<HTMLImageElement>()
  const picture = document.createElement('canvas')
  picture.getContext('2d')?.fillRect(0, 0, 300, 150)
  const props: types.ClothImageProps = {
    alt: 'Night',
    wind,
    fabric: name,
    pin: top,
    draggable: true,
    smooth: 0,
    selfCollision: false,
    edgeLength: false,
    refine: false,
    collisionGroups: 0xffffffff,
    settle: 0,
    onContact: () => {},
    onSleep: () => {},
    onWake: () => {},
  }
  const unmount = await show(
    <ClothImage {...props} src={picture.toDataURL()} width={64} ref={img} />,
    () => img.current?.naturalWidth,
  )
  check(img.current?.alt === 'Night' && img.current.width === 64, 'it is a real image')
  unmount()
}

class Boundary extends Component<{ codes: types.ErrorCode[]; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false }
  static getDerivedStateFromError = (): { failed: boolean } => ({ failed: true })
  override componentDidCatch(error: unknown): void {
    check(error instanceof DraperyError, `${error} is a DraperyError`)
    this.props.codes.push(error.code)
  }
  override render(): ReactNode {
    return this.state.failed ? null : this.props.children
  }
}

async function badProp(): Promise<void> {
  const codes: types.ErrorCode[] = []
  const unmount = await show(
    <Boundary codes={codes}>
      <Stage>
        <Cloth fabric={'slik' as never} />
      </Stage>
    </Boundary>,
    () => codes.length,
  )
  check(codes[0] === 'unknown-name', 'a bad prop reaches the error boundary')
  unmount()
}

export async function main(): Promise<void> {
  for (const part of [cloth, character, inWorker, springs, image, badProp]) await part()
}

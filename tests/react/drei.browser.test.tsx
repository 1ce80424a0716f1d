// Cloth, garments and colliders inside and around drei's helpers. Nothing here may load a preset or a default font.
import font from '@fontsource/instrument-serif/files/instrument-serif-latin-400-normal.woff?url'
import * as drei from '@react-three/drei'
import { waitFor } from '@testing-library/react'
import { Cloth, Collider, Garment } from 'drapery'
import { createRef, Suspense } from 'react'
import { MeshBasicMaterial, PlaneGeometry, Raycaster, Vector3 } from 'three'
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { describe, expect, test } from 'vitest'
import { animated, figure } from '../../packages/three/testing/figure.js'
import { drawn, gap, simulated } from '../../packages/three/testing/helpers.js'
import { clothRef, coverage, mount, sheet } from './stage.js'

/** Frames are drawn in software, so few of them take the most steps that they can. */
const RATE = 15

const box = <boxGeometry args={[0.6, 0.6, 0.6]} />
const flat = (size, cells) => new PlaneGeometry(size, size, cells, cells).rotateX(-Math.PI / 2)

/** Each has its top at y = 0.3 over the origin, and nothing at x = 0.45. */
const OBSTACLES = {
  Edges: (
    <mesh>
      {box}
      <drei.Edges />
    </mesh>
  ),
  Outlines: (
    <mesh>
      {box}
      <drei.Outlines thickness={1} />
    </mesh>
  ),
  Decal: (
    <mesh>
      {box}
      <drei.Decal debug={false} position={[0, 0, 0.3]} scale={0.3}>
        <meshBasicMaterial />
      </drei.Decal>
    </mesh>
  ),
  Line: (
    <>
      <mesh>{box}</mesh>
      <drei.Line
        points={[
          [0, 0, 1],
          [0, 0, 2],
        ]}
        rotation-x={-Math.PI / 2}
        position-y={0.5}
      />
    </>
  ),
  Segments: (
    <>
      <mesh>{box}</mesh>
      <drei.Segments>
        <drei.Segment start={[0, 0, 1]} end={[0, 0, 2]} />
      </drei.Segments>
    </>
  ),
  Text: (
    <>
      <mesh>{box}</mesh>
      <drei.Text font={font} characters="a" fontSize={0.1} rotation-x={-Math.PI / 2} position-y={0.5}>
        a
      </drei.Text>
    </>
  ),
  Sparkles: (
    <>
      <mesh>{box}</mesh>
      <drei.Sparkles count={20} scale={2} />
    </>
  ),
  RoundedBox: <drei.RoundedBox args={[0.6, 0.6, 0.6]} radius={0.05} smoothness={1} bevelSegments={1} />,
  Instances: (
    <drei.Instances>
      {box}
      <meshBasicMaterial />
      <drei.Instance />
      <drei.Instance position-x={3} />
    </drei.Instances>
  ),
  Detailed: (
    <drei.Detailed distances={[0, 50]}>
      <mesh>{box}</mesh>
      <mesh scale={2.5}>{box}</mesh>
    </drei.Detailed>
  ),
  Center: (
    <drei.Center>
      <mesh position={[4, 5, 6]}>{box}</mesh>
    </drei.Center>
  ),
  Bvh: (
    <drei.Bvh>
      <drei.RoundedBox args={[0.6, 0.6, 0.6]} radius={0.05} smoothness={1} bevelSegments={1} />
    </drei.Bvh>
  ),
  Billboard: (
    <drei.Billboard>
      <mesh>{box}</mesh>
    </drei.Billboard>
  ),
}

test.for(Object.keys(OBSTACLES))('cloth meets what a <Collider> with <%s> draws, and nothing else', async (name) => {
  const [over, beside, collider] = [clothRef(), clothRef(), createRef()]
  const patch = flat(0.15, 2)
  const page = (withCloth) => (
    <Suspense>
      <Collider ref={collider}>{OBSTACLES[name]}</Collider>
      {withCloth && <Cloth ref={over} geometry={patch} position={[0, 0.8, 0]} />}
      {withCloth && <Cloth ref={beside} geometry={patch} position={[0.45, 0.8, 0]} />}
    </Suspense>
  )
  const stage = await mount(page(false))
  await waitFor(() => expect(collider.current).not.toBeNull(), { timeout: 60_000 })
  await stage.show(page(true))
  stage.run(1.4, RATE)
  expect(simulated(over.current)[4].y).toBeCloseTo(0.3, 1)
  expect(simulated(beside.current)[4].y).toBeLessThan(-0.4)
})

test('a ball with <Outlines> and <Edges> falls as one', async () => {
  const ball = createRef()
  const stage = await mount(
    <>
      <Collider shape="floor" position-y={-0.5} />
      <Collider mass={1}>
        <mesh ref={ball}>
          <sphereGeometry args={[0.2]} />
          <drei.Outlines thickness={1} />
          <drei.Edges threshold={1} />
        </mesh>
      </Collider>
    </>,
  )
  stage.run(1, RATE)
  ball.current.traverse((part) =>
    expect(part.getWorldPosition(new Vector3()).distanceTo({ x: 0, y: -0.3, z: 0 })).toBeLessThan(0.01),
  )
})

/** Helpers that place what is inside them. */
const WRAPPERS = {
  Center: (children) => (
    <drei.Center top position={[0.2, -0.5, 0]}>
      {children}
    </drei.Center>
  ),
  Stage: (children) => (
    <drei.Stage environment={null} shadows={false} adjustCamera={false}>
      {children}
    </drei.Stage>
  ),
  Resize: (children) => <drei.Resize>{children}</drei.Resize>,
  Bounds: (children) => <drei.Bounds>{children}</drei.Bounds>,
  Float: (children) => <drei.Float speed={5}>{children}</drei.Float>,
  Bvh: (children) => <drei.Bvh>{children}</drei.Bvh>,
  PivotControls: (children) => <drei.PivotControls>{children}</drei.PivotControls>,
  DragControls: (children) => <drei.DragControls>{children}</drei.DragControls>,
}

describe.for(Object.keys(WRAPPERS))('inside <%s>', (name) => {
  const wrap = WRAPPERS[name]

  test('a character and a cloth are placed as they would be without simulation, and garment and pins are on them', async () => {
    const [plain, dressed] = [figure(100), figure(100)]
    // A loader's order: the bones come after the meshes.
    for (const { model, hips } of [plain, dressed]) model.add(hips).position.set(1, 0.5, 0)
    const [garment, cloth, banner] = [clothRef(), clothRef(), createRef()]
    const stage = await mount(
      <>
        {wrap(
          <>
            <primitive object={plain.model} />
            <mesh ref={banner} position-y={1}>
              {sheet}
            </mesh>
          </>,
        )}
        {wrap(
          <>
            <primitive object={dressed.model} />
            <Garment ref={garment} mesh={dressed.skirt} maxDistance={0} />
            <Collider of={dressed.body} />
            <Cloth ref={cloth} pin="top" position-y={1} collisionGroups={0}>
              {sheet}
            </Cloth>
          </>,
        )}
      </>,
    )
    stage.run(0.2, RATE)
    // Each Float starts at a random phase.
    if (name !== 'Float') {
      expect(gap(animated(dressed.body), animated(plain.body))).toBeLessThan(1e-4)
      expect(gap(drawn(cloth.current.mesh).slice(0, 9), drawn(banner.current).slice(0, 9))).toBeLessThan(1e-4)
    }
    expect(gap(drawn(garment.current.mesh), animated(dressed.skirt))).toBeLessThan(1e-4)
    expect(gap(simulated(cloth.current).slice(0, 9), drawn(cloth.current.mesh).slice(0, 9))).toBeLessThan(1e-3)
  })
})

test('GLTFExporter writes a garment and a cloth where they are drawn', async () => {
  const { model, skirt, walk } = figure(100)
  const [garment, cloth] = [clothRef(), clothRef()]
  const stage = await mount(
    <>
      <primitive object={model} position={[1, 0, 2]} rotation-y={1} />
      <group position-y={3} scale={2}>
        <Garment ref={garment} name="garment" mesh={skirt} />
        <Cloth ref={cloth} name="cloth" pin="top-corners" smooth={1}>
          {sheet}
        </Cloth>
      </group>
    </>,
  )
  walk(0.2)
  stage.run(0.2, RATE)
  for (const trs of [false, true]) {
    const file = await new GLTFExporter().parseAsync(stage.state().scene, { binary: true, trs })
    const { scene } = await new GLTFLoader().parseAsync(file, '')
    expect(scene.getObjectByName('Skirt')).toBeUndefined()
    for (const { mesh } of [garment.current, cloth.current])
      expect(gap(drawn(scene.getObjectByName(mesh.name)), drawn(mesh))).toBeLessThan(1e-4)
  }
})

test('inside <Bvh>, rays hit the cloth where it has gone', async () => {
  const ref = clothRef()
  const stage = await mount(
    <drei.Bvh firstHitOnly>
      <Cloth ref={ref} pin="left" geometry={flat(1, 12)} />
    </drei.Bvh>,
  )
  stage.run(0.6, RATE)
  const { mesh } = ref.current
  const points = drawn(mesh)
  expect(points[12].y).toBeLessThan(-0.5)
  for (let corner = 0; corner < mesh.geometry.index.count; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => points[mesh.geometry.index.getX(corner + k)])
    const normal = b.clone().sub(a).cross(c.clone().sub(a)).normalize()
    const origin = a.clone().add(b).add(c).divideScalar(3).addScaledVector(normal, 1e-3)
    expect(new Raycaster(origin, normal.negate()).intersectObject(mesh)[0]?.distance).toBeCloseTo(1e-3, 4)
  }
})

test('a <Wireframe> that mounts with the cloth moves with it', async () => {
  const ref = clothRef()
  const stage = await mount(
    <Cloth ref={ref} geometry={flat(1, 2).toNonIndexed()}>
      <drei.Wireframe />
    </Cloth>,
  )
  stage.run(0.4, RATE)
  expect(ref.current.mesh.geometry.hasAttribute('barycentric')).toBe(true)
  expect(drawn(ref.current.mesh)[0].y).toBeLessThan(-0.2)
})

describe('a shadow that is drawn once is that of the settled cloth', () => {
  const shadows = {
    ContactShadows: <drei.ContactShadows frames={1} scale={2} far={3} blur={0} resolution={32} position-y={-1.1} />,
    AccumulativeShadows: (
      <drei.AccumulativeShadows frames={2} scale={2} resolution={32} position-y={-1.1} alphaTest={0.5}>
        <drei.RandomizedLight amount={1} radius={0} ambient={0} position={[0, 5, 0.01]} mapSize={128} size={2} />
      </drei.AccumulativeShadows>
    ),
  }

  test.for(Object.keys(shadows))('<%s>', async (name) => {
    // Seen from above, a level sheet covers a quarter of the picture, and one that hangs next to nothing.
    // Both helpers draw with a one-sided material, so the sheet faces down.
    const shadowOf = async (settle) => {
      const material = new MeshBasicMaterial({ side: 2 })
      const stage = await mount(
        <>
          <Cloth
            castShadow
            pin="left"
            settle={settle}
            geometry={flat(1, 8).rotateX(Math.PI)}
            material={material}
            fabric={{ damping: 4 }}
          />
          {shadows[name]}
        </>,
        { shadows: 'basic', camera: { position: [0, 5, 0], up: [0, 0, -1], zoom: 50 } },
      )
      stage.run(1 / 60)
      material.visible = false
      return coverage(stage.pixels().map((value) => (value > 40 ? value : 0)))
    }
    expect(await shadowOf(0)).toBeGreaterThan(0.2)
    expect(await shadowOf(3)).toBeLessThan(0.08)
  })
})

import { Cloth, Collider, DebugSpheres, Pin, useClothWorld } from 'drapery'
import { createRef, Suspense, use } from 'react'
import { BoxGeometry, DoubleSide, PlaneGeometry, Vector3 } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { drawn, gap, simulated } from '../../packages/three/testing/helpers.js'
import { clothRef, coverage, Frame, mount, SIZE, sheet } from './stage.js'

function WorldProbe({ into }) {
  into.current = useClothWorld()
  return null
}

function Loading({ promise }) {
  return promise && use(promise)
}

describe('drawing', () => {
  test('the first sample waves, and stays outside its ball', async () => {
    const ref = clothRef()
    const stage = await mount(
      <>
        <Cloth ref={ref} pin="top" fabric="silk" wind={[2, 0, 1]} draggable>
          <planeGeometry args={[1.5, 1, 47, 31]} />
          <meshStandardMaterial color="crimson" side={DoubleSide} />
        </Cloth>
        <Collider>
          <mesh position={[0, -0.2, 0.4]}>
            <sphereGeometry args={[0.25]} />
            <meshStandardMaterial />
          </mesh>
        </Collider>
        <DebugSpheres />
      </>,
    )
    stage.run(1, 15)
    const points = simulated(ref.current)
    const nearest = Math.min(...points.map((point) => point.distanceTo(new Vector3(0, -0.2, 0.4))))
    expect(nearest).toBeGreaterThan(0.25)
    expect(Math.max(...points.map(({ z }) => z))).toBeGreaterThan(0.1)
    expect(coverage(stage.pixels())).toBeGreaterThan(0.25)
  })

  test('a bare <Cloth /> is a hanging square metre, seen from both sides', async () => {
    const stage = await mount(<Cloth rotation-y={Math.PI} />)
    stage.run(0.4, 15)
    expect(coverage(stage.pixels())).toBeCloseTo(1 / 4, 1)
  })

  test('material groups are drawn with their own materials, where the cloth has gone', async () => {
    const geometry = new PlaneGeometry(1, 1, 1, 2)
    geometry.addGroup(0, 6, 0)
    geometry.addGroup(6, 6, 1)
    const stage = await mount(
      <Cloth geometry={geometry} position-y={3} fabric={{ drag: 0, damping: 0 }}>
        <meshBasicMaterial attach="material-0" color="red" />
        <meshBasicMaterial attach="material-1" color="blue" />
      </Cloth>,
    )
    stage.run(0.8)
    const pixels = stage.pixels()
    const at = (row) => [...pixels.subarray(4 * SIZE * (row + 0.5)).slice(0, 3)]
    expect([at(62), at(38)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ])
  })

  test('<DebugSpheres> draws the root sphere at its true size, and its props are live', async () => {
    const scene = (props) => (
      <Cloth pin="top">
        <planeGeometry args={[1, 1, 8, 8]} />
        <meshBasicMaterial visible={false} />
        <DebugSpheres {...props} />
      </Cloth>
    )
    const stage = await mount(scene({ depth: 0, opacity: 1 }))
    stage.run(1 / 60)
    const row = stage.pixels().slice(2 * SIZE * SIZE, 2 * SIZE * SIZE + 4 * SIZE)
    const leftEdge = row.findIndex((value) => value > 0) >> 2
    expect(Math.abs(leftEdge - (SIZE / 2) * (1 - Math.SQRT1_2))).toBeLessThan(2)
    for (const [props, drawsSomething] of [
      [{ show: 'touching' }, false],
      [{}, true],
      [{ visible: false }, false],
    ]) {
      await stage.show(scene(props))
      stage.run(1 / 60)
      expect(coverage(stage.pixels()) > 0).toBe(drawsSomething)
    }
  })
})

describe('life cycle', () => {
  test('StrictMode leaves one cloth, and unmounting frees everything', async () => {
    const [world, ref] = [createRef(), clothRef()]
    const scene = (mounted) => (
      <>
        <WorldProbe into={world} />
        {mounted && (
          <Cloth ref={ref}>
            {sheet}
            <Pin vertices="top" />
            <DebugSpheres />
          </Cloth>
        )}
        {mounted && <Collider shape="floor" position-y={-2} />}
      </>
    )
    const stage = await mount(scene(true), { strict: true })
    stage.run(0.2)
    const { cloth } = ref.current
    expect(world.current.stats.particles).toBe(81)
    expect(simulated(ref.current)[0].y).toBeCloseTo(0.5, 6)

    await stage.show(scene(false))
    stage.run(0.1)
    expect(world.current.stats.particles).toBe(0)
    expect(() => cloth.reset()).toThrow(/removed/)
    expect(stage.state().gl.info.memory.geometries).toBe(0)
    const scrap = world.current.addCloth({ mesh: { positions: [0, 0, 0, 1, 0, 0, 0, 0, 1] }, fabric: { drag: 0 } })
    scrap.settle(2)
    expect(scrap.positions[1]).toBeLessThan(-3)
  })

  test('a sibling that suspends does not start the cloth again', async () => {
    const ref = clothRef()
    const scene = (promise) => (
      <Suspense>
        <Cloth ref={ref}>{sheet}</Cloth>
        <Loading promise={promise} />
      </Suspense>
    )
    const stage = await mount(scene(null))
    const { cloth, mesh } = ref.current
    await stage.show(scene(new Promise(() => {})))
    expect(mesh.visible).toBe(false)
    await stage.show(scene(null))
    stage.run(0.5)
    expect(ref.current.cloth).toBe(cloth)
    expect(simulated(ref.current)[0].y).toBeLessThan(0)
  })
})

describe('props', () => {
  test('inline arrays, objects and functions cause no rebuild, and no waking', async () => {
    const [ref, events] = [clothRef(), []]
    const scene = (breeze) => (
      <>
        <Cloth
          ref={ref}
          position={[0, 0.1, 0]}
          fabric={{ density: 0.2 }}
          wind={{ velocity: [0, 0, breeze] }}
          pin={({ x, y }) => y === 0.5 && x < 0.5}
          onSleep={() => events.push(`sleep ${breeze}`)}
          onWake={() => events.push(`wake ${breeze}`)}
        >
          <planeGeometry args={[1, 1, 8, 8]} />
          <meshBasicMaterial />
          <Pin vertices={[8]} position={[0, 0, 0]} />
        </Cloth>
        <Collider shape="sphere" args={[0.2]} position={[0, 0, -0.3]} />
      </>
    )
    const stage = await mount(scene(0))
    const { cloth, mesh } = ref.current
    stage.run(4, 15)
    const { geometry } = mesh
    await stage.show(scene(0))
    stage.run(0.1)
    expect(events).toEqual(['sleep 0'])

    await stage.show(scene(3))
    stage.run(0.4, 15)
    expect(events).toEqual(['sleep 0', 'wake 3'])
    expect(simulated(ref.current)[76].z).toBeGreaterThan(0.1)
    expect(ref.current.cloth).toBe(cloth)
    expect(mesh.geometry).toBe(geometry)
  })

  test('one that is taken away returns to its default', async () => {
    const ref = clothRef()
    const mass = () => ref.current.cloth.surface().masses.reduce((sum, value) => sum + value)
    const scene = (props) => (
      <Cloth ref={ref} {...props}>
        {sheet}
      </Cloth>
    )
    const stage = await mount(scene({ fabric: { density: 2 }, pin: 'top', wind: [0, 0, 9] }))
    expect(mass()).toBeCloseTo(2, 3)
    await stage.show(scene({}))
    stage.run(0.4, 15)
    expect(mass()).toBeCloseTo(0.15, 3)
    expect(simulated(ref.current)[0].y).toBeLessThan(0)
    expect(simulated(ref.current)[0].z).toBeCloseTo(0, 3)
  })

  test('new geometry args start the cloth again, with the pins that came with them', async () => {
    const ref = clothRef()
    const scene = (cells) => (
      <Cloth ref={ref} pin={[(cells + 1) ** 2 - 1]}>
        <planeGeometry args={[1, 1, cells, cells]} />
        <meshBasicMaterial />
      </Cloth>
    )
    const stage = await mount(scene(4))
    for (const cells of [8, 2]) {
      await stage.show(scene(cells))
      stage.run(0.1)
      expect(drawn(ref.current.mesh)).toHaveLength((cells + 1) ** 2)
      expect(simulated(ref.current).at(-1).y).toBeCloseTo(-0.5, 6)
    }
  })

  test('`settle` has it lying on a collider in its first frame; args are live; `reset` starts over', async () => {
    const ref = clothRef()
    const scene = (height) => (
      <>
        <Cloth ref={ref} settle={1.5} position-y={0.8} rotation-x={-Math.PI / 2}>
          {sheet}
        </Cloth>
        <Collider shape="box" args={[2, height, 2]} />
      </>
    )
    const stage = await mount(scene(0.2))
    stage.run(1 / 60)
    expect(drawn(ref.current.mesh)[40].y).toBeCloseTo(0.104, 2)
    await stage.show(scene(1))
    ref.current.reset()
    stage.run(1 / 60)
    expect(drawn(ref.current.mesh)[40].y).toBeCloseTo(0.504, 2)
  })

  test('<Collider of> uses an object elsewhere, under its scale', async () => {
    const [ref, table] = [clothRef(), createRef()]
    const stage = await mount(
      <>
        <Collider of={table} />
        <Cloth ref={ref} settle={1.5} position-y={0.8} rotation-x={-Math.PI / 2}>
          {sheet}
        </Cloth>
        <group scale={[-2, 0.5, 2]}>
          <mesh ref={table} geometry={new BoxGeometry()} />
        </group>
      </>,
    )
    stage.run(1 / 60)
    expect(drawn(ref.current.mesh)[40].y).toBeCloseTo(0.254, 2)
  })

  test('a ball with a mass is thrown from its ref, is heard by `onContact`, and is reset', async () => {
    const [ball, mesh, onContact] = [createRef(), createRef(), vi.fn()]
    const scene = () => (
      <>
        <Cloth pin="corners" onContact={(contact) => onContact(contact.object)}>
          {sheet}
        </Cloth>
        <Collider ref={ball} mass={0.1} position-z={0.5}>
          <mesh ref={mesh}>
            <sphereGeometry args={[0.1]} />
          </mesh>
        </Collider>
      </>
    )
    const stage = await mount(scene(), { strict: true })
    const place = () => mesh.current.getWorldPosition(new Vector3())
    ball.current.launch([0, 0, -4])
    stage.run(0.05)
    await stage.show(scene())
    stage.run(0.15)
    expect(onContact).toHaveBeenCalledExactlyOnceWith(mesh.current)
    expect(Math.abs(place().z)).toBeLessThan(0.2)
    ball.current.reset()
    stage.run(1 / 60)
    expect(place().distanceTo(ball.current.position)).toBeLessThan(0.01)
  })

  test('`selfCollision` lets one cloth lie on another, until it is taken away', async () => {
    const ref = clothRef()
    const scene = (props) => (
      <group rotation-x={-Math.PI / 2}>
        <Cloth pin={() => true} selfCollision>
          {sheet}
        </Cloth>
        <Cloth ref={ref} position-z={0.1} scale={0.5} {...props}>
          {sheet}
        </Cloth>
      </group>
    )
    const stage = await mount(scene({ selfCollision: true }))
    stage.run(0.5)
    expect(simulated(ref.current)[40].y).toBeGreaterThan(0)
    await stage.show(scene())
    stage.run(0.5)
    expect(simulated(ref.current)[40].y).toBeLessThan(-0.1)
  })
})

describe('<Pin>', () => {
  test('is drawn on its anchor in the same frame, though the animation mounted later', async () => {
    const [ref, ring, hand] = [clothRef(), createRef(), createRef()]
    const animate = (_, delta) => {
      ring.current.position.z += delta
      hand.current.position.z += 2 * delta
    }
    const scene = (animated) => (
      <>
        <group scale={[-1, 2, 1]} position-x={0.2}>
          <Cloth ref={ref}>
            {sheet}
            <Pin ref={ring} vertices={[0]} position={[-0.5, 0.5, 0]} />
            <Pin vertices={[8]} to={hand} />
          </Cloth>
        </group>
        <group ref={hand} position={[-0.3, 1, 0]} />
        {animated && <Frame call={animate} />}
      </>
    )
    const stage = await mount(scene(false))
    stage.run(1 / 60)
    await stage.show(scene(true))
    for (let frame = 0; frame < 12; frame++) {
      stage.run(1 / 144, 144)
      const points = drawn(ref.current.mesh)
      const anchors = [ring, hand].map(({ current }) => current.getWorldPosition(new Vector3()))
      expect(gap([points[0], points[8]], anchors)).toBeLessThan(1e-6)
    }
  })

  test('lets go when it unmounts, and follows new `vertices`', async () => {
    const ref = clothRef()
    const scene = (vertices) => (
      <Cloth ref={ref}>
        {sheet}
        {vertices && <Pin vertices={vertices} />}
      </Cloth>
    )
    const stage = await mount(scene([0]))
    await stage.show(scene([8]))
    stage.run(0.4, 15)
    expect([0, 8].map((i) => simulated(ref.current)[i].y > 0.49)).toEqual([false, true])
    await stage.show(scene(null))
    stage.run(0.4, 15)
    expect(simulated(ref.current)[8].y).toBeLessThan(0.3)
  })
})

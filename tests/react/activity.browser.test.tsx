import { Cloth, ClothWorld, Collider, Garment, Hair, Pin, useClothWorld } from 'drapery'
import { worker } from 'drapery/worker'
import { Activity, createRef } from 'react'
import { expect, test } from 'vitest'
import { figure } from '../../packages/three/testing/figure.js'
import { gap, simulated } from '../../packages/three/testing/helpers.js'
import { clothRef, coverage, mount, sheet } from './stage.js'

function Probe({ probe }) {
  probe.world = useClothWorld()
  return null
}

test.for([false, true])(
  'what <Activity> hides and shows goes on, and leaves when it unmounts (strict: %s)',
  async (strict) => {
    const { model, skirt } = figure()
    const [cloth, garment, hair, twin, probe] = [clothRef(), clothRef(), createRef(), clothRef(), {}]
    const banner = (ref) => (
      <Cloth ref={ref} pin={[0]}>
        {sheet}
        <Pin vertices={[8]} />
      </Cloth>
    )
    const ball = <Collider shape="sphere" args={[0.3]} position-z={0.2} />
    const page = (mode) => (
      <>
        <Probe probe={probe} />
        <ClothWorld>
          <group visible={false}>{banner(twin)}</group>
          {ball}
        </ClothWorld>
        {mode && (
          <Activity mode={mode}>
            {banner(cloth)}
            {ball}
            <primitive object={model} position-x={5} />
            <Garment ref={garment} mesh={skirt} />
            <Hair ref={hair} position-x={-5} guideCount={4} count={4} />
          </Activity>
        )}
      </>
    )
    const stage = await mount(page('visible'), { strict })
    const running = () => [cloth.current.cloth, garment.current.cloth, hair.current.hair]
    stage.run(0.2, 15)
    const [before, meshes] = [running(), [cloth, garment].map(({ current }) => current.mesh)]

    await stage.show(page('hidden'))
    stage.run(0.2, 15)
    expect(coverage(stage.pixels())).toBe(0)
    await stage.show(page('visible'))
    stage.run(0.2, 15)
    for (const [i, now] of running().entries()) expect(now).toBe(before[i])
    expect(gap(simulated(cloth.current), simulated(twin.current))).toBeLessThan(1e-3)
    expect(coverage(stage.pixels())).toBeGreaterThan(0.1)
    expect(skirt.visible).toBe(false)

    await stage.show(page('hidden'))
    await stage.show(page(null))
    expect(meshes.map((mesh) => mesh.cloth)).toEqual([null, null])
    expect(probe.world.stats.particles).toBe(0)
    expect(skirt.visible).toBe(true)
  },
)

test.for(['main', 'worker'])(
  'a <ClothWorld> on the %s thread stands still while it is hidden, and keeps its back end',
  async (name) => {
    const [ref, probe] = [clothRef(), {}]
    const page = (mode) => (
      <Activity mode={mode}>
        <ClothWorld backend={name === 'worker' ? worker() : undefined}>
          <Cloth ref={ref}>{sheet}</Cloth>
          <Probe probe={probe} />
        </ClothWorld>
      </Activity>
    )
    const stage = await mount(page('visible'))
    const { cloth } = ref.current
    const before = simulated({ cloth })
    await stage.show(page('hidden'))
    stage.run(0.2, 15)
    await stage.show(page('visible'))
    expect(ref.current.cloth).toBe(cloth)
    expect(gap(simulated({ cloth }), before)).toBe(0)
    expect(probe.world.backend).toBe(name)
  },
)

import { _roots, useFrame, useThree } from '@react-three/fiber'
import { HairMesh, NetworkMesh } from 'drapery/three'
import { useEffect, useState } from 'react'
import type { Object3D } from 'three'
import type { BaseScene } from '#three'
import { SceneContext, useClothScene } from '../../../packages/react/src/use-cloth-scene.js'

/** The name of what the toolbar adds to a scene, and must not take for the story's own. */
export const OVERLAY = 'toolbar overlay'

/** All that a story simulates. */
export interface Subjects {
  worlds: BaseScene[]
  hairs: HairMesh[]
  networks: NetworkMesh[]
}

/** As much as is needed of a node in React's tree. */
interface Fiber {
  type: unknown
  key: string | null
  memoizedProps: { value: BaseScene }
  child: Fiber | null
  sibling: Fiber | null
}

/** A `<ClothWorld>` leaves no mark in three's scene, so they are looked up in React's tree. */
function* worldsUnder(parent: Fiber): Generator<BaseScene> {
  for (let fiber = parent.child; fiber; fiber = fiber.sibling) {
    if (fiber.type === SceneContext && fiber.key !== OVERLAY) yield fiber.memoizedProps.value
    yield* worldsUnder(fiber)
  }
}

function objectsOf<T extends Object3D>(scene: Object3D, kind: abstract new (...args: never[]) => T): T[] {
  const found: T[] = []
  scene.traverseVisible((object) => object instanceof kind && object.name !== OVERLAY && found.push(object))
  return found
}

function isSame(a: Subjects, b: Subjects): boolean {
  const [these, those] = [a, b].map((subjects) => Object.values(subjects).flat())
  return these.length === those.length && these.every((subject, i) => subject === those[i])
}

/** Finds them anew in each frame, since a story's controls make them come and go. */
export function useSubjects(): Subjects {
  const defaultWorld = useClothScene()
  const [subjects, setSubjects] = useState<Subjects>({ worlds: [], hairs: [], networks: [] })
  const invalidate = useThree((state) => state.invalidate)
  useEffect(() => invalidate(), [invalidate])
  useFrame(({ scene, gl }) => {
    const found = {
      worlds: [defaultWorld, ...worldsUnder(_roots.get(gl.domElement)?.fiber.current)],
      hairs: objectsOf(scene, HairMesh),
      networks: objectsOf(scene, NetworkMesh),
    }
    if (!isSame(found, subjects)) setSubjects(found)
  })
  return subjects
}

import { ClothGarment, ClothMesh, ClothScene, DebugSpheres } from 'drapery/three'
import {
  DataTexture,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  MeshNormalMaterial,
  OrthographicCamera,
  PlaneGeometry,
  Scene,
  WebGLRenderer,
} from 'three'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'

const SIZE = 64
const renderer = new WebGLRenderer()
renderer.setSize(SIZE, SIZE)
afterAll(() => renderer.dispose())

function pixelsOf(scene) {
  renderer.render(scene, new OrthographicCamera(-0.4, 0.4, 0.4, -0.4, -1, 1))
  const gl = renderer.getContext()
  const pixels = new Uint8Array(4 * SIZE * SIZE)
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
  return pixels
}

function start(...objects) {
  const cloths = new ClothScene({ paused: true }).add(...objects)
  onTestFinished(() => cloths.dispose())
  cloths.update(1 / 60)
}

const REPLACEMENTS = {
  cloth: (mesh) => {
    const cloth = new ClothMesh(mesh.geometry, mesh.material, { smooth: 1 })
    cloth.scale.copy(mesh.scale)
    mesh.parent.add(cloth).remove(mesh)
    return cloth
  },
  garment: (mesh) => new ClothGarment(mesh, { maxDistance: 0 }),
}

describe.for(Object.keys(REPLACEMENTS))('a normal map looks on a %s as on the original', (kind) => {
  test.for([
    ['tangents that run with the UVs', { sign: 1 }],
    ['tangents that run against the UVs, as in glTF', { sign: -1 }],
    ['those, and a texture transform that mirrors v', { sign: -1, repeat: [30, -30] }],
    ['those, and a texture transform that mirrors u and turns', { sign: -1, repeat: [-2, 1], rotation: 1 }],
    ['those, on a mirrored mesh', { sign: -1, scaleX: -1 }],
  ] as const)('with %s', ([, { sign, repeat = [1, 1], rotation = 0, scaleX = 1 }]) => {
    const geometry = new PlaneGeometry(1, 1, 4, 4)
    geometry.computeTangents()
    const { tangent } = geometry.attributes
    for (let i = 0; i < tangent.count; i++) tangent.setW(i, sign)
    const normalMap = Object.assign(new DataTexture(new Uint8Array([190, 210, 220, 255]), 1, 1), { rotation })
    normalMap.repeat.set(...repeat)
    normalMap.needsUpdate = true
    const mesh = new Mesh(geometry, new MeshNormalMaterial({ normalMap, side: DoubleSide }))
    mesh.scale.x = scaleX
    const scene = new Scene().add(mesh)
    const shade = () => [...pixelsOf(scene).subarray(0, 3)]
    const original = shade()
    expect(Math.sign(original[1] - 128)).toBe(sign * scaleX)

    const replacement = REPLACEMENTS[kind](mesh)
    start(replacement)
    expect(mesh.parent && mesh.visible).toBeFalsy()
    for (const [i, value] of shade().entries()) expect(Math.abs(value - original[i])).toBeLessThan(3)
    expect(replacement.material).toBe(mesh.material)
  })
})

test.for(['white', '#e8e0d0', 'gray', 'black'])('spheres stand out on %s cloth', (color) => {
  const cloth = new ClothMesh(new PlaneGeometry(1, 1, 6, 6), new MeshBasicMaterial({ color }))
  const spheres = new DebugSpheres()
  const scene = new Scene().add(cloth, spheres)
  const luminances = () => {
    const linear = Float32Array.from(pixelsOf(scene), (value) => (value / 255) ** 2.2)
    return Array.from(
      { length: SIZE * SIZE },
      (_, i) => 0.2126 * linear[4 * i] + 0.7152 * linear[4 * i + 1] + 0.0722 * linear[4 * i + 2],
    )
  }
  const [ground] = luminances()
  start(cloth, spheres)
  // WCAG's ratio, for which 2 is a line that is plainly seen. The rings cover about a tenth of the picture.
  const contrasts = luminances().map((value) => (Math.max(value, ground) + 0.05) / (Math.min(value, ground) + 0.05))
  expect(contrasts.filter((ratio) => ratio > 2).length / SIZE ** 2).toBeGreaterThan(0.05)
})

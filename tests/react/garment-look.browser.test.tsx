import { ClothGarment, ClothScene } from 'drapery/three'
import { DataTexture, Mesh, MeshNormalMaterial, OrthographicCamera, PlaneGeometry, Scene, WebGLRenderer } from 'three'
import { expect, onTestFinished, test } from 'vitest'

test.for([
  ['run with its UVs', 1],
  ['run against its UVs, as in glTF', -1],
] as const)('a normal map looks on the garment as on a mesh whose tangents %s', ([, handedness]) => {
  const renderer = new WebGLRenderer()
  onTestFinished(() => renderer.dispose())
  renderer.setSize(4, 4)
  const geometry = new PlaneGeometry(1, 1, 4, 4)
  geometry.computeTangents()
  const { tangent } = geometry.attributes
  for (let i = 0; i < tangent.count; i++) tangent.setW(i, handedness)
  const normalMap = new DataTexture(new Uint8Array([160, 210, 220, 255]), 1, 1)
  normalMap.needsUpdate = true
  const mesh = new Mesh(geometry, new MeshNormalMaterial({ normalMap }))
  const scene = new Scene().add(mesh)
  const shade = () => {
    renderer.render(scene, new OrthographicCamera(-0.2, 0.2, 0.2, -0.2, -1, 1))
    const gl = renderer.getContext()
    const pixel = new Uint8Array(4)
    gl.readPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
    return [...pixel]
  }
  const original = shade()
  expect(Math.sign(original[1] - 128)).toBe(handedness)

  const garment = new ClothGarment(mesh, { maxDistance: 0 })
  const cloths = new ClothScene().add(garment)
  onTestFinished(() => cloths.dispose())
  cloths.update(1 / 60)
  expect(mesh.visible).toBe(false)
  for (const [i, value] of shade().entries()) expect(Math.abs(value - original[i])).toBeLessThan(3)
  expect(garment.material).toBe(mesh.material)
  expect(mesh.material.normalScale.y).toBe(1)
})

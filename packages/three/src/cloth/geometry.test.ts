import {
  Box3,
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  DataUtils,
  DoubleSide,
  Float16BufferAttribute,
  Frustum,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  MeshBasicMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Raycaster,
  SphereGeometry,
  Vector3,
} from 'three'
import { describe, expect, test, vi } from 'vitest'
import { ClothMesh, ClothScene } from '#three'
import { DT, drawn, expectError, gap, pointsOf, run, seams, sheet, simulated } from '../../testing/helpers.js'

const wind = [1, 0, 3] as const

function hang(geometry, scale = 1) {
  const mesh = new ClothMesh(geometry, undefined, { pin: 'top', wind })
  mesh.scale.setScalar(scale)
  run(new ClothScene().add(mesh), 0.5)
  return mesh
}

describe('seams', () => {
  test.each([
    ['sphere', new SphereGeometry(0.5, 16, 12)],
    ['box', new BoxGeometry(1, 1, 1, 4, 4, 4)],
    ['sheet without indices', new PlaneGeometry(1, 1, 8, 8).toNonIndexed()],
  ])('of a %s stay shut, and keep their UVs', (_, geometry) => {
    const mesh = hang(geometry)
    const { twins, widest } = seams(pointsOf(geometry), drawn(mesh))
    expect(twins).toBeGreaterThan(10)
    expect(widest).toBe(0)
    expect(gap(drawn(mesh), pointsOf(geometry))).toBeGreaterThan(0.01)
    expect(mesh.geometry.attributes.uv.array).toEqual(geometry.attributes.uv.array)
  })
})

test('every material group is simulated and kept', () => {
  const geometry = new BoxGeometry(1, 1, 1, 2, 2, 2)
  const materials = geometry.groups.map(() => new MeshBasicMaterial())
  const mesh = new ClothMesh(geometry, materials)
  run(new ClothScene().add(mesh), 0.5)
  expect(mesh.geometry.groups).toEqual(geometry.groups)
  expect(mesh.material).toBe(materials)
  const rest = pointsOf(geometry)
  for (const [i, point] of drawn(mesh).entries()) expect(rest[i].y - point.y).toBeGreaterThan(0.1)
})

describe('packed attributes move like plain ones', () => {
  // Eighths are exact in each of these formats.
  const plain = () => new PlaneGeometry(1, 1, 8, 8)
  const values = [...plain().attributes.position.array]
  const withPositions = (attribute) => plain().setAttribute('position', attribute)
  const expected = () => drawn(hang(plain()))

  test('interleaved', () => {
    const { position, uv } = plain().attributes
    const rows = pointsOf(plain()).flatMap((point, i) => [uv.getX(i), uv.getY(i), ...point, 99])
    const buffer = new InterleavedBuffer(new Float32Array(rows), 6)
    const geometry = withPositions(new InterleavedBufferAttribute(buffer, 3, 2))
    const mesh = hang(geometry.setAttribute('uv', new InterleavedBufferAttribute(buffer, 2, 0)))
    expect(gap(drawn(mesh), expected())).toBe(0)
    expect(mesh.geometry.attributes.uv.getX(position.count - 1)).toBe(1)
  })

  test('quantized, under the scale that undoes it', () => {
    const whole = new Int16Array(values.map((value) => value * 16384))
    const mesh = hang(withPositions(new BufferAttribute(whole, 3)), 1 / 16384)
    expect(gap(drawn(mesh), expected())).toBeLessThan(1e-5)
  })

  test('normalized', () => {
    const whole = new Int16Array(values.map((value) => value * 32760))
    const mesh = hang(withPositions(new BufferAttribute(whole, 3, true)), 32767 / 32760)
    expect(gap(drawn(mesh), expected())).toBeLessThan(1e-3)
  })

  test('half floats', () => {
    const mesh = hang(withPositions(new Float16BufferAttribute(values.map(DataUtils.toHalfFloat), 3)))
    expect(gap(drawn(mesh), expected())).toBe(0)
  })
})

describe('the source geometry', () => {
  test('is never changed, and two cloths can share it', () => {
    const geometry = new PlaneGeometry(1, 1, 8, 8)
    const before = JSON.stringify(geometry.toNonIndexed().toJSON().data)
    const [east, west] = [3, -3].map((z) => new ClothMesh(geometry, undefined, { pin: 'top', wind: [0, 0, z] }))
    const scene = new ClothScene().add(east, west)
    run(scene, 0.5)
    expect(drawn(east)[76].z).toBeGreaterThan(0.1)
    expect(drawn(west)[76].z).toBeLessThan(-0.1)
    expect(JSON.stringify(geometry.toNonIndexed().toJSON().data)).toBe(before)
    expect(geometry.attributes.position.version).toBe(0)
  })

  test('returns when the cloth leaves, and only the copy is disposed of', () => {
    const mesh = sheet()
    const source = mesh.geometry
    const scene = new ClothScene().add(mesh)
    scene.update(DT)
    const disposed = vi.fn(({ target }) => target)
    const copy = mesh.geometry
    for (const geometry of [source, copy]) geometry.addEventListener('dispose', disposed)
    scene.remove(mesh)
    expect(disposed).toHaveBeenCalledOnce()
    expect(disposed.mock.results[0].value).toBe(copy)
    expect(mesh.geometry).toBe(source)
    expect(mesh.cloth).toBeNull()
  })

  test('goes to a clone, with the options', () => {
    const geometry = new PlaneGeometry(1, 1, 8, 8)
    const mesh = hang(geometry)
    const clone = mesh.clone()
    expect(clone.geometry).toBe(geometry)
    run(new ClothScene().add(clone), 0.5)
    expect(gap(drawn(clone), drawn(mesh))).toBe(0)
  })

  test('starts the cloth again when it is replaced or edited', () => {
    const mesh = sheet({ pin: 'top' })
    const scene = new ClothScene().add(mesh)
    const next = new PlaneGeometry(2, 1, 3, 3)
    mesh.geometry = next
    scene.update(DT)
    expect(scene.world.stats.particles).toBe(16)
    expect(drawn(mesh)[3].x).toBeCloseTo(1, 5)
    next.scale(2, 1, 1)
    scene.update(DT)
    expect(drawn(mesh)[3].x).toBeCloseTo(2, 5)
  })

  test('may have unused vertices, wherever they lie', () => {
    const points = [7, 7, 7, 0, 0, 0, 1, 0, 0, 0, -1, 0]
    const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(new Float32Array(points), 3))
    const mesh = hang(geometry.setIndex([1, 3, 2]))
    expect(gap(drawn(mesh).slice(1, 3), pointsOf(geometry).slice(1, 3))).toBeLessThan(1e-6)
    expect(mesh.geometry.boundingBox.max.y).toBeLessThan(0.01)
  })
})

describe('what is drawn', () => {
  function fallen() {
    const mesh = sheet({ fabric: { drag: 0 } })
    mesh.material.side = DoubleSide
    run(new ClothScene().add(mesh), 1.5)
    return mesh
  }

  test('has bounds that follow it, so it is culled where it was and not where it is', () => {
    const mesh = fallen()
    const box = new Box3().setFromPoints(drawn(mesh))
    expect(mesh.geometry.boundingBox).toEqual(box)
    const sees = (y) => {
      const camera = new PerspectiveCamera(30)
      const view = new Matrix4().setPosition(0, -y, -3).premultiply(camera.projectionMatrix)
      return new Frustum().setFromProjectionMatrix(view).intersectsObject(mesh)
    }
    expect([sees(0), sees(box.min.y)]).toEqual([false, true])
  })

  test('is hit by rays', () => {
    const mesh = fallen()
    const hits = (y) => new Raycaster(new Vector3(0.01, y, 5), new Vector3(0, 0, -1)).intersectObject(mesh).length
    expect([hits(0), hits(drawn(mesh)[40].y + 0.03)]).toEqual([0, 1])
  })

  test.each([1, -1])("has three's normals, at a scale of %d along x", (x) => {
    const mesh = sheet({ pin: 'top-corners', wind })
    mesh.scale.set(x, 2, 0.5)
    run(new ClothScene().add(mesh), 0.5)
    const expected = mesh.geometry.clone()
    expected.computeVertexNormals()
    for (const [i, value] of mesh.geometry.attributes.normal.array.entries()) {
      expect(value).toBeCloseTo(expected.attributes.normal.array[i], 3)
    }
  })
})

describe('a bad geometry', () => {
  const withNaN = new PlaneGeometry()
  withNaN.attributes.position.setY(2, Number.NaN)

  test.each([
    ['empty', new BufferGeometry(), 'invalid-mesh', /empty/],
    ['NaN', withNaN, 'invalid-value', /NaN/],
    ['index out of range', new PlaneGeometry().setIndex([0, 1, 4]), 'invalid-index', /4/],
  ])('is refused once, and the old cloth goes on: %s', (_, geometry, code, message) => {
    const mesh = sheet()
    const scene = new ClothScene().add(mesh)
    expectError(() => scene.add(new ClothMesh(geometry)), code, message)
    const { cloth } = mesh
    mesh.geometry = geometry
    expectError(() => scene.update(DT), code, message)
    run(scene, 0.5)
    expect(mesh.cloth).toBe(cloth)
    expect(scene.world.stats.particles).toBe(81)
    expect(simulated(mesh)[0].y).toBeLessThan(0)
  })

  test('goes to onError, and new options may cure it', () => {
    const onError = vi.fn()
    const mesh = sheet({ pin: [80], onError })
    const scene = new ClothScene().add(mesh)
    mesh.geometry = new PlaneGeometry()
    run(scene, 0.1)
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: 'invalid-index' }))
    mesh.set({ pin: [0] })
    scene.update(DT)
    expect(scene.world.stats.particles).toBe(4)
  })
})

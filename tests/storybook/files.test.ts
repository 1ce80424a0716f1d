import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import draco3d from 'draco3d'
import { MeshoptEncoder } from 'meshoptimizer'
import sharp from 'sharp'
import { afterAll, expect, test } from 'vitest'
import { QUAD, quadGltf } from '../stories/quad-gltf.js'
import { StorybookWindow } from './window.js'

const storybook = new StorybookWindow()
const folder = mkdtempSync(join(tmpdir(), 'drapery-models-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const MODEL = 'your-model-drop-a-file--dropped'
const png = await sharp({ create: { width: 4, height: 4, channels: 3, background: 'teal' } })
  .png()
  .toBuffer()

function save(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), content.asset ? JSON.stringify(content) : content)
  return join(folder, path)
}

function textured(uri) {
  const gltf = quadGltf('quad.bin')
  gltf.meshes[0].primitives[0].material = 0
  const materials = [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }]
  return { ...gltf, materials, textures: [{ source: 0 }], images: [{ uri }] }
}

/** Drags files and folders from the disk onto the stage, as a file manager does. */
async function drop(...files) {
  const session = await storybook.page.context().newCDPSession(storybook.page)
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    })
  }
}

const status = () => storybook.story.getByRole('status').textContent()

/** The vertices of the cloth, its height over its width, and the width of its texture. */
async function cloth() {
  await storybook.run(1 / 60)
  return storybook.story.evaluate(() => {
    const mesh = window.stageDriver.scene.getObjectsByProperty('isMesh', true).find(({ cloth }) => cloth)
    if (!mesh) return []
    const { x, y } = mesh.geometry.boundingBox.getSize(mesh.position.clone())
    return [mesh.geometry.attributes.position.count, Number((y / x).toFixed(1)), mesh.material[0]?.map?.image.width]
  })
}

test('a glTF names the files that it lacks, and takes them as they are dropped', async () => {
  await storybook.open(MODEL)
  await drop(save('loose/flag.gltf', textured('maps/red%20wool.png')))
  await expect.poll(status).toContain('flag.gltf could not be used. It lacks "quad.bin" and "maps/red%20wool.png".')
  await drop(save('loose/quad.bin', QUAD.bytes))
  await expect.poll(status).toContain('flag.gltf is now cloth. Pull at it. It lacks "maps/red%20wool.png".')
  await expect.poll(cloth).toEqual([4, 0.5, undefined])
  await drop(save('loose/red wool.png', png))
  await expect.poll(cloth).toEqual([4, 0.5, 4])
  expect(await status()).toBe('flag.gltf is now cloth. Pull at it.')

  await drop(save('loose/red wool.png', 'no picture'))
  await expect.poll(status).toContain('cannot read "maps/red%20wool.png"')
  expect(storybook.complaints.splice(0)).toEqual([expect.stringContaining("Couldn't load texture")])
})

test('a folder is taken whole, dropped or picked, and an address in a file is never asked for', async () => {
  await storybook.open(MODEL)
  save('whole/scene/banner.gltf', textured('../maps/wool.png'))
  save('whole/scene/quad.bin', QUAD.bytes)
  save('whole/scene/wool.png', 'not the one that is meant')
  save('whole/maps/wool.png', png)
  await drop(join(folder, 'whole'))
  await expect.poll(cloth).toEqual([4, 0.5, 4])

  // The site's own server has no such file, so a request for it would be a complaint.
  const address = new URL('elsewhere.png', storybook.page.url()).href
  await drop(save('remote/remote.gltf', textured(address)), save('remote/quad.bin', QUAD.bytes))
  await expect.poll(status).toContain(`It lacks "${address}"`)

  save(
    'obj/square.obj',
    'mtllib my looks.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nusemtl Wool #1\nf 1/1 2/1 3/1 4/1',
  )
  save('obj/my looks.mtl', 'newmtl Wool #1\r\nmap_Kd\tC:\\Users\\me\\WOOL.png\r\n')
  save('obj/maps/wool.png', png)
  const chooser = storybook.page.waitForEvent('filechooser')
  await storybook.story.getByRole('button', { name: 'Folder' }).click()
  await (await chooser).setFiles(join(folder, 'obj'))
  await expect.poll(cloth).toEqual([4, 1, 4])
})

async function withDraco() {
  const draco = await draco3d.createEncoderModule()
  const [builder, mesh, encoded] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()]
  builder.AddFacesToMesh(mesh, 2, QUAD.indices)
  const POSITION = builder.AddFloatAttributeToMesh(mesh, draco.POSITION, 4, 3, QUAD.positions)
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, encoded)
  const gltf = quadGltf('quad.bin')
  const extensions = { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION } } }
  gltf.meshes[0].primitives = [{ attributes: { POSITION: 0 }, indices: 1, extensions }]
  gltf.accessors = gltf.accessors.map(({ bufferView, ...accessor }) => accessor)
  gltf.bufferViews = [{ buffer: 0, byteLength: length }]
  gltf.buffers[0].byteLength = length
  return [gltf, 'KHR_draco_mesh_compression', Uint8Array.from({ length }, (_, i) => encoded.GetValue(i))]
}

async function withMeshopt() {
  await MeshoptEncoder.ready
  const gltf = quadGltf('fallback.bin')
  const points = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(QUAD.positions.buffer), 4, 12, 'ATTRIBUTES')
  const faces = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(QUAD.indices.buffer), 6, 4, 'TRIANGLES')
  const views = [
    { byteLength: points.length, byteStride: 12, count: 4, mode: 'ATTRIBUTES' },
    { byteOffset: points.length, byteLength: faces.length, byteStride: 4, count: 6, mode: 'TRIANGLES' },
  ]
  for (const [i, view] of views.entries())
    gltf.bufferViews[i].extensions = { EXT_meshopt_compression: { buffer: 1, ...view } }
  gltf.meshes[0].primitives[0].attributes = { POSITION: 0 }
  gltf.buffers[0].extensions = { EXT_meshopt_compression: { fallback: true } }
  gltf.buffers.push({ uri: 'quad.bin', byteLength: points.length + faces.length })
  return [gltf, 'EXT_meshopt_compression', Buffer.concat([points, faces])]
}

test.for([
  ['Draco', withDraco],
  ['meshopt', withMeshopt],
])('a file that %s has compressed is read with no network', async ([name, compress]) => {
  const [gltf, extension, bytes] = await compress()
  await storybook.open(MODEL)
  const model = { ...gltf, extensionsUsed: [extension], extensionsRequired: [extension] }
  await drop(save(`${name}/small.gltf`, model), save(`${name}/quad.bin`, bytes))
  await expect.poll(status).toBe('small.gltf is now cloth. Pull at it.')
  await expect.poll(cloth).toEqual([4, 0.5, undefined])
})

test('a character may be an OBJ, and any of its meshes the body', async () => {
  await storybook.open('characters-your-character--dropped')
  const { story } = storybook
  const square = (name, z) => `g ${name}\nv 0 0 ${z}\nv 1 0 ${z}\nv 1 4 ${z}\nv 0 4 ${z}\nf -4 -3 -2 -1\n`
  await drop(save('knight.obj', ['Cloak', 'Torso', 'Legs', 'Sword'].map(square).join('')))
  await expect.poll(status).toContain('knight.obj is on the stage')
  await story.getByText('3 of 4 meshes').click()
  expect(await story.getByRole('checkbox', { name: 'Cloak' }).isDisabled()).toBe(true)
  await story.getByRole('checkbox', { name: 'Sword' }).click()
  await storybook.run(0.1)
  expect(await story.locator('label:has(:checked)').allTextContents()).toEqual(['Torso', 'Legs'])
})

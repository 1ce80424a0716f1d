import { Box3, BoxGeometry, Group, Mesh, PlaneGeometry } from 'three'
import { expect, test, vi } from 'vitest'
import { createMannequin } from '../mannequin/mannequin.js'
import { pickedFiles } from '../your-model/chosen-files.js'
import { meshesOf } from '../your-model/parts.js'
import { readFiles } from '../your-model/read-files.js'
import { guessOutfit, partsOf, toCharacter } from './character.js'

const characterOf = ({ scene, animations }) => toCharacter({ scene, animations, parts: meshesOf(scene) })
const names = (meshes) => meshes.map(({ name }) => name)

test('a character in centimetres, away from the origin, stands on the floor as tall as a person', () => {
  const scene = new Group().add(new Mesh(new BoxGeometry(50, 100, 20).translate(300, -70, 40)))
  const { min, max } = new Box3().setFromObject(characterOf({ scene, animations: [] }).scene)
  expect([...min, ...max]).toEqual([-0.4375, 0, -0.175, 0.4375, 1.75, 0.175].map((x) => expect.closeTo(x, 5)))
})

test('the garment and the clip are guessed by name, and the garment is never part of the body', () => {
  const character = characterOf(createMannequin())
  const outfit = guessOutfit(character)
  const { garment, body, clip } = partsOf(character, outfit)
  expect([garment.name, names(body), clip.name]).toEqual(['Skirt', ['Body', 'Cape'], 'Walk'])
  expect(partsOf(character, { ...outfit, body: [outfit.garment] }).body).toEqual([])
})

test('where no name tells, there is no garment yet, and all is body', () => {
  const character = characterOf({ scene: new Mesh(new BoxGeometry()), animations: [] })
  expect(partsOf(character, guessOutfit(character))).toEqual({
    garment: undefined,
    body: character.meshes,
    clip: undefined,
  })
})

test('a model that cannot be stood up is refused', () => {
  const stand = (geometry) => () => characterOf({ scene: new Mesh(geometry), animations: [] })
  expect(stand(new PlaneGeometry().scale(1, 0, 1))).toThrow(/no height/)
  const spoilt = new BoxGeometry()
  spoilt.attributes.position.setX(0, Number.NaN)
  expect(stand(spoilt)).toThrow(/not numbers/)
})

test('a mesh of two materials is offered as one', async () => {
  const triangle = Buffer.from(Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0).buffer).toString('base64')
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0, 1] }],
    nodes: [
      { name: 'Coat', mesh: 0 },
      { name: 'Torso', mesh: 1 },
    ],
    meshes: [2, 1].map((length) => ({ primitives: Array.from({ length }, () => ({ attributes: { POSITION: 0 } })) })),
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: `data:application/octet-stream;base64,${triangle}`, byteLength: 36 }],
  }
  vi.stubGlobal('ProgressEvent', Event)
  const character = toCharacter(await readFiles(pickedFiles([new File([JSON.stringify(gltf)], 'coat.gltf')])))
  expect(names(character.meshes)).toEqual(['Coat', 'Torso'])
  expect(partsOf(character, { garment: 1, body: [0], clip: 'none' }).body).toEqual(character.meshes[0].children)
  expect(partsOf(character, { garment: 'none', body: [0, 1], clip: 'none' }).body).toHaveLength(3)
})

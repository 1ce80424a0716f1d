import type { Mesh, Object3D } from 'three'
import { DraperyError } from '#core'
import { replaced } from '../objects.js'

/** The names that an error lists at most. */
const MAX_LISTED: number = 12

/** For each hidden mesh, the number of garments that replace it, and the way to show it again. */
const hidden: WeakMap<Mesh, { garments: number; show: () => void }> = /* @__PURE__ */ new WeakMap()

/** The meshes that an object stands for: itself, or those of a group that a loader has made, one for each material. */
export function originalsOf(object: Object3D): Mesh[] {
  if (isMesh(object)) return [object]
  const meshes = object.children.filter(isMesh)
  // GLTFLoader keeps a node's name in `userData`, so a child with one is another node, not a part of this mesh.
  const parts = meshes.filter(({ userData }) => !userData.name)
  if (meshes.length > 0) return parts.length > 0 ? parts : meshes
  const names = object.getObjectsByProperty('isMesh', true).map(({ name }) => `"${name}"`)
  const choice = names.length > 0 ? `: ${names.slice(0, MAX_LISTED).join(', ')}` : ''
  const message = `The garment's mesh "${object.name}" is a ${object.type} with no mesh of its own; give it one of the model's meshes${choice}.`
  throw new DraperyError('invalid-mesh', message)
}

/** Takes a mesh out of sight, and out of the colliders around it. */
export function hide(mesh: Mesh): void {
  const entry = hidden.get(mesh) ?? { garments: 0, show: conceal(mesh) }
  entry.garments++
  hidden.set(mesh, entry)
  replaced.add(mesh)
}

/** Undoes one `hide`. */
export function unhide(mesh: Mesh): void {
  const entry = hidden.get(mesh)
  if (!entry || --entry.garments > 0) return
  entry.show()
  hidden.delete(mesh)
  replaced.delete(mesh)
}

/** `visible` would hide the mesh's children too, so one that has any is taken off all layers instead. */
function conceal(mesh: Mesh): () => void {
  const { visible, layers } = mesh
  const { mask } = layers
  if (mesh.children.length > 0) {
    masks.set(mesh, mask)
    layers.disableAll()
    return () => {
      masks.delete(mesh)
      layers.mask = mask
    }
  }
  mesh.visible = false
  return () => {
    mesh.visible = visible
  }
}

const masks: WeakMap<Mesh, number> = /* @__PURE__ */ new WeakMap()

/** The layers that a mesh is on when it is not hidden. */
export function layersOf(mesh: Mesh): number {
  return masks.get(mesh) ?? mesh.layers.mask
}

function isMesh(object: Object3D): object is Mesh {
  return (object as Mesh).isMesh === true && !('cloth' in object)
}

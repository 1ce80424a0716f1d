import type { Mesh, Object3D } from 'three'
import { DraperyError } from '#core'
import { replaced } from '../objects.js'

/** The names that an error lists at most. */
const MAX_LISTED: number = 12

/** For each hidden mesh, the number of garments that replace it, and what hiding it has overwritten. */
const hidden: WeakMap<Mesh, { garments: number; visible?: boolean; mask?: number }> = /* @__PURE__ */ new WeakMap()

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
  // `visible` would hide the mesh's children too, so one that has any is taken off all layers instead.
  const before = mesh.children.length > 0 ? { mask: mesh.layers.mask } : { visible: mesh.visible }
  const entry = hidden.get(mesh) ?? { garments: 0, ...before }
  hidden.set(mesh, entry)
  replaced.add(mesh)
  if (entry.garments++ > 0) return
  if ('mask' in entry) mesh.layers.disableAll()
  else mesh.visible = false
}

/** Undoes one `hide`. */
export function unhide(mesh: Mesh): void {
  const entry = hidden.get(mesh)
  if (!entry || --entry.garments > 0) return
  mesh.layers.mask = layersOf(mesh)
  mesh.visible = entry.visible ?? mesh.visible
  hidden.delete(mesh)
  replaced.delete(mesh)
}

/** The layers that a mesh is on when it is not hidden. */
export function layersOf(mesh: Mesh): number {
  return hidden.get(mesh)?.mask ?? mesh.layers.mask
}

function isMesh(object: Object3D): object is Mesh {
  return (object as Mesh).isMesh === true && !('cloth' in object)
}

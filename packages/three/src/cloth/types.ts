import type { Object3D } from 'three'
import type { ClothOptions, Contact, Refine } from '#core'
import type { ObjectSource } from '../objects.js'
import type { Settings } from '../options.js'
import type { VertexSelector } from '../select/select-vertices.js'

/** The start of a touch. `impulse` is the sum over its first two steps, and `force` the greater of the two. */
export interface ClothContact extends Contact {
  /** The mesh or object that `other` stands for; `null` for one that was added to the core's world directly. */
  object: Object3D | null
}

export interface ClothMeshOptions
  extends Omit<ClothOptions, 'mesh' | 'pins' | 'skin' | 'edgeLength' | 'refine' | 'smooth'> {
  /** Metres. Simulates an even mesh of this edge length, on which the geometry rides. A change starts the cloth again. @default null */
  edgeLength?: number | null
  /** Adds particles where it is touched or folds. Other `levels` start the cloth again. `null` is none. @default null */
  refine?: Refine | null
  /** Levels of smooth subdivision, 0 to 4, for drawing only. Each has four times the triangles. @default 0 */
  smooth?: number
  /**
   * Vertices that keep their place in the mesh, and so follow its transform and its parents'.
   * `null` is none, except that the built-in sheet then hangs by its top. @default null
   */
  pin?: VertexSelector | null
  /** Seconds, at most 60, that are simulated before the cloth is first shown. @default 0 */
  settle?: number
  /** Called when it begins to touch a collider, another cloth or itself: with what, where and how hard. */
  onContact?: ((contact: ClothContact) => void) | null
  /** Called when the cloth has come to rest. */
  onSleep?: (() => void) | null
  /** Called when a sleeping cloth moves again. */
  onWake?: (() => void) | null
  /** Takes a fault that `update` finds, such as a bad new geometry. Without it, `update` throws. */
  onError?: ((error: unknown) => void) | null
}

export interface ClothPinOptions {
  /** The vertices to hold. */
  vertices: VertexSelector
  /** The object that they follow. While there is none, they are free. */
  to: ObjectSource
  /** Brings the vertices' centre to the object's origin. Otherwise they keep their offset from it. @default false */
  snap?: boolean
}

/** Vertices that follow an object. */
export interface ClothPin {
  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: Partial<ClothPinOptions>): void
  remove(): void
}

export type ClothMeshSettings = Settings<ClothMeshOptions>

// What a fragment in the docs may use without declaring it, besides drapery's own exports. The types are those that a
// reader has: `nodes`, for one, is what `useGLTF` returns.

import type { useGLTF } from '@react-three/drei'
import type { ClothHandle } from 'drapery'
import type { Network } from 'drapery/classic'
import type { Cloth, World } from 'drapery/core'
import type { ClothScene } from 'drapery/three'
import type { AnimationMixer, Camera, Curve, Object3D, Scene, Timer, Vector3, WebGLRenderer } from 'three'

export { useGLTF } from '@react-three/drei'
export { Canvas } from '@react-three/fiber'
export { worker } from 'drapery/worker'
export { useRef } from 'react'
export { DoubleSide } from 'three'

export declare const gltf: ReturnType<typeof useGLTF<string>>
export declare const nodes: typeof gltf.nodes
export declare const meshes: typeof gltf.meshes
export declare const scene: Scene
export declare const camera: Camera
export declare const renderer: WebGLRenderer
export declare const timer: Timer
export declare const mixer: AnimationMixer
export declare const curve: Curve<Vector3>
export declare const head: Object3D
export declare const hand: Object3D
export declare const statue: Object3D

export declare const world: World
export declare const cloth: Cloth
export declare const cloths: ClothScene
export declare const network: Network
export declare const net: Network
export declare const ref: { current: ClothHandle }
export declare const positions: Float32Array
export declare const n: number
export declare const slide: number
export declare function report(message: string): void

'use client'

export type {
  ErrorCode,
  Fabric,
  FabricName,
  Refine,
  Vec3,
  Vec3Like,
  Wind,
  WindLike,
  Wisps,
  World,
  WorldOptions,
  WorldStats,
} from '#core'
export { DraperyError, fabrics } from '#core'
export type { ClothContact, HairGuide, HairGuides, MaxDistance, NetworkView, ShapeName, VertexSelector } from '#three'
export { Cloth, type ClothHandle, type ClothProps } from './cloth.js'
export { ClothImage, type ClothImageProps } from './cloth-image/cloth-image.js'
export { ClothWorld, type ClothWorldProps } from './cloth-world.js'
export { Collider, type ColliderHandle, type ColliderProps } from './collider.js'
export { DebugCloth, type DebugClothProps } from './debug-cloth.js'
export { DebugSpheres, type DebugSpheresProps } from './debug-spheres.js'
export { Garment, type GarmentProps } from './garment.js'
export { DebugHair, type DebugHairProps, Hair, type HairHandle, type HairProps } from './hair.js'
export { useAfterStep, useBeforeStep, useClothWorld } from './hooks.js'
export { Pin, type PinProps } from './pin.js'
export { SpringNetwork, type SpringNetworkHandle, type SpringNetworkProps } from './spring-network.js'

import { type ComponentProps, type ReactElement, useEffect, useImperativeHandle, useRef } from 'react'
import type { Wind, WindLike } from '#core'
import type { ClothProps } from '../cloth.js'
import { useThrow } from '../use-scene-object.js'
import { ImageController } from './image-controller.js'

type SharedProps = Pick<
  ClothProps,
  'selfCollision' | 'edgeLength' | 'refine' | 'collisionGroups' | 'settle' | 'onContact' | 'onSleep' | 'onWake'
>

export interface ClothImageProps extends SharedProps, Omit<ComponentProps<'img'>, 'draggable' | 'children'> {
  /** What the picture shows, for those who cannot see it; `''` if it is decoration. */
  alt: string
  /** A preset, or values in SI units that override cotton. The cloth is one square metre. @default 'cotton' */
  fabric?: ClothProps['fabric']
  /** The vertices that are held, as on a `<Cloth>`. @default 'top' */
  pin?: ClothProps['pin']
  /** The air's velocity in m/s, with +z out of the page, or `{ velocity, gusts }`. `null` is none. @default a breeze */
  wind?: WindLike | null
  /** Levels of smooth subdivision, 0 to 4, for drawing only. @default 1 */
  smooth?: number
  /** Lets a mouse or a pen pull the cloth. A finger never does, since it scrolls the page. @default false */
  draggable?: boolean
}

/** It blows along the cloth, which makes ripples. Much more would turn its windward edge over. */
const BREEZE: Wind = { velocity: [1.2, -0.3, 0.1], gusts: 0.3 }

/** An `<img>` that hangs as cloth, anywhere in a page. Wherever cloth cannot or should not run, it is the plain image. */
export function ClothImage({
  fabric = 'cotton',
  pin = 'top',
  wind = BREEZE,
  selfCollision = false,
  edgeLength,
  refine,
  smooth = 1,
  collisionGroups = 0xffffffff,
  draggable = false,
  settle = 0,
  onContact,
  onSleep,
  onWake,
  alt,
  ref,
  ...imageProps
}: ClothImageProps): ReactElement {
  const image = useRef<HTMLImageElement>(null)
  const host = useRef<HTMLSpanElement>(null)
  const controller = useRef<ImageController>(null)
  const onError = useThrow()
  useImperativeHandle(ref, () => image.current as HTMLImageElement, [])

  useEffect(() => {
    const created = new ImageController(image.current as HTMLImageElement, host.current as HTMLElement)
    controller.current = created
    return () => created.dispose()
  }, [])
  useEffect(() => {
    controller.current?.set({
      fabric,
      pin: pin || [],
      wind,
      selfCollision,
      edgeLength: edgeLength === false ? null : (edgeLength ?? null),
      refine: refine || null,
      smooth,
      collisionGroups,
      draggable,
      settle,
      onContact: onContact ?? null,
      onSleep: onSleep ?? null,
      onWake: onWake ?? null,
      onError,
    })
  })

  // The image has no wrapper, so it lays out as any other. The span is there from the start: coming later, it could
  // change what `:last-child` matches, and shift the page.
  return (
    <>
      <img {...imageProps} ref={image} alt={alt} draggable={draggable ? false : undefined} />
      <span ref={host} hidden />
    </>
  )
}

import { type ImageStyle, type Rectangle, readImageStyle, sizeCanvas } from './picture.js'

/** The image's styles that the cloth takes over: those of its place in the stack, and those that move it. */
const LAYER_STYLES = ['zIndex', 'opacity', 'mixBlendMode'] as const
const BOX_STYLES = ['visibility', 'filter', 'transform', 'transformOrigin', 'translate', 'rotate', 'scale'] as const
/** Moves the picture out of its box. The image keeps its border, its focus ring, its events and its name. */
const HIDDEN_PICTURE: Keyframe = { objectPosition: '-100000px -100000px' }

/** A canvas that stands in for an image's picture. It takes no room and no events, and makes no scroll bar. */
export class Overlay {
  readonly canvas: HTMLCanvasElement = document.createElement('canvas')
  /** Lies on the image's border box. */
  readonly #box: HTMLElement = document.createElement('span')
  readonly #image: HTMLImageElement
  readonly #host: HTMLElement
  readonly #style: CSSStyleDeclaration
  #position: string = ''
  /** An animation, unlike an inline style, is beyond the reach of React and of the page's transitions. */
  #hiding: Animation | undefined

  constructor(image: HTMLImageElement, host: HTMLElement) {
    this.#image = image
    this.#host = host
    this.#style = getComputedStyle(image)
    const bare = 'all: initial; position: absolute; left: 0; top: 0; pointer-events: none;'
    // Layout containment keeps what overflows from being scrolled to.
    host.style.cssText = `${bare} contain: layout; display: block !important`
    this.#box.style.cssText = bare
    this.canvas.style.cssText = `${bare} visibility: inherit`
    this.canvas.setAttribute('aria-hidden', 'true')
    this.#box.append(this.canvas)
    this.readPosition()
  }

  get shown(): boolean {
    return this.#hiding !== undefined
  }

  /** Shows either the canvas or the image's own picture. */
  show(shown: boolean): void {
    if (shown === this.shown) return
    this.#hiding?.cancel()
    this.#hiding = shown ? this.#image.animate([HIDDEN_PICTURE, HIDDEN_PICTURE], { fill: 'both' }) : undefined
    this.#host.replaceChildren(...(shown ? [this.#box] : []))
    if (shown) this.follow()
  }

  /** Reads the image's own `object-position`, which is overridden while the picture is hidden. */
  readPosition(): void {
    this.#hiding?.cancel()
    this.#position = this.#style.objectPosition
    this.#hiding?.finish()
  }

  imageStyle(): ImageStyle {
    if (!this.shown) this.readPosition()
    return readImageStyle(this.#image, this.#style, this.#position)
  }

  /** Lays the canvas over an area, which is measured from the corner of the content box. */
  cover(area: Rectangle, { box, density }: ImageStyle): void {
    sizeCanvas(this.canvas, area, density)
    place(this.canvas, { ...area, x: box.x + area.x, y: box.y + area.y })
  }

  /** Moves to where the image is now, and copies its styles. */
  follow(): void {
    const [image, host, style] = [this.#image, this.#host, this.#style]
    host.style.position = style.position === 'fixed' ? 'fixed' : 'absolute'
    const clippers = clippingAncestors(image, host)
    const origin = layoutOf(host, [])
    const within = (element: HTMLElement, scrollers: HTMLElement[]): Rectangle => {
      const { x, y, width, height } = layoutOf(element, scrollers)
      return { x: x - origin.x, y: y - origin.y, width, height }
    }
    const clips = clippers.map((clipper, index) => within(clipper, clippers.slice(index + 1)))
    place(this.#box, within(image, clippers))
    host.style.clipPath = clippers.length > 0 ? insetTo(clips, getComputedStyle(clippers[0]).borderRadius) : ''
    for (const name of LAYER_STYLES) host.style[name] = style[name]
    for (const name of BOX_STYLES) this.#box.style[name] = style[name]
  }

  dispose(): void {
    this.show(false)
    this.#host.removeAttribute('style')
    // Frees its pixels at once.
    this.canvas.width = this.canvas.height = 0
  }
}

function place({ style }: HTMLElement, { x, y, width, height }: Rectangle): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` })
}

/** The ancestors that clip and scroll the image but not the host, because they are not positioned. Innermost first. */
function clippingAncestors(image: HTMLElement, host: HTMLElement): HTMLElement[] {
  const clippers: HTMLElement[] = []
  if (/absolute|fixed/.test(getComputedStyle(image).position)) return clippers
  for (let at = image.parentElement; at && at !== host.offsetParent && at !== document.body; at = at.parentElement) {
    if (getComputedStyle(at).overflow !== 'visible') clippers.push(at)
  }
  return clippers
}

/** An element's border box in the page, before any transform, as these ancestors have scrolled it. */
function layoutOf(element: HTMLElement, scrollers: HTMLElement[]): Rectangle {
  let [x, y] = [0, 0]
  for (let at: HTMLElement | null = element; at; at = at.offsetParent as HTMLElement | null) {
    x += at.offsetLeft + (at.offsetParent?.clientLeft ?? 0)
    y += at.offsetTop + (at.offsetParent?.clientTop ?? 0)
  }
  for (const { scrollLeft, scrollTop } of scrollers) [x, y] = [x - scrollLeft, y - scrollTop]
  return { x, y, width: element.offsetWidth, height: element.offsetHeight }
}

/** The clip path, for an element of no size, that leaves only what is inside all of these rectangles. */
function insetTo(clips: Rectangle[], radius: string): string {
  const sides = clips.map(({ x, y, width, height }) => [y, -x - width, -y - height, x])
  const insets = [0, 1, 2, 3].map((side) => `${Math.max(...sides.map((each) => each[side]))}px`)
  return `inset(${insets.join(' ')} round ${radius})`
}

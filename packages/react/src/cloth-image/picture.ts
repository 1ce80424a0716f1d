/** In CSS pixels. */
export interface Rectangle {
  x: number
  y: number
  width: number
  height: number
}

/** All that decides what an `<img>` paints, besides its file. */
export interface ImageStyle {
  /** The content box, from the corner of the border box. */
  box: Rectangle
  fit: string
  position: string
  /** Of the content box's corners, clockwise from the top left. */
  radii: { x: number; y: number }[]
  /** The screen's pixels in a CSS pixel. */
  density: number
}

/** Finer than this costs more than it shows on moving cloth. */
const MAX_DENSITY: number = 2
/** Pixels along a side of a texture or a canvas, which every device with WebGL 2 allows in practice. */
const MAX_SIDE: number = 4096
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const

/** Whether scripts may read its pixels, which those of another origin forbid unless CORS allows it. */
export function isReadable(image: HTMLImageElement): boolean {
  const context = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d')
  try {
    context?.drawImage(image, 0, 0, 1, 1)
    return context?.getImageData(0, 0, 1, 1) !== undefined
  } catch {
    return false
  }
}

/** `position` is passed in, since the overlay hides the image by that property. */
export function readImageStyle(image: HTMLImageElement, style: CSSStyleDeclaration, position: string): ImageStyle {
  const [top, right, bottom, left] = (['Top', 'Right', 'Bottom', 'Left'] as const).map(
    (side) => Number.parseFloat(style[`border${side}Width`]) + Number.parseFloat(style[`padding${side}`]),
  )
  const { offsetWidth: width, offsetHeight: height } = image
  const radii = CORNERS.map((corner) => {
    const [x, y] = resolvePair(style[`border${corner}Radius`], width, height)
    return {
      x: Math.max(0, x - (corner.endsWith('Left') ? left : right)),
      y: Math.max(0, y - (corner.startsWith('Top') ? top : bottom)),
    }
  })
  const box = { x: left, y: top, width: width - left - right, height: height - top - bottom }
  return { box, fit: style.objectFit, position, radii, density: Math.min(devicePixelRatio, MAX_DENSITY) }
}

/** Gives a canvas the pixels to cover an area, or as many as it may have. */
export function sizeCanvas(canvas: HTMLCanvasElement, { width, height }: Rectangle, density: number): void {
  const scale = Math.min(density, MAX_SIDE / Math.max(width, height))
  canvas.width = Math.max(1, Math.round(scale * width))
  canvas.height = Math.max(1, Math.round(scale * height))
}

/** The image as the page shows it: fitted, cropped and rounded. The browser converts its colours to sRGB. */
export function paintPicture(
  image: HTMLImageElement,
  { box, fit, position, radii, density }: ImageStyle,
): HTMLCanvasElement {
  const canvas = document.createElement('canvas')
  sizeCanvas(canvas, box, density)
  const context = canvas.getContext('2d') as CanvasRenderingContext2D
  context.scale(canvas.width / box.width, canvas.height / box.height)
  context.roundRect(0, 0, box.width, box.height, radii)
  context.clip()

  const ratios = [box.width / image.naturalWidth, box.height / image.naturalHeight]
  const contain = Math.min(...ratios)
  const scale = { contain, cover: Math.max(...ratios), none: 1, 'scale-down': Math.min(contain, 1) }[fit]
  const [width, height] = scale ? [scale * image.naturalWidth, scale * image.naturalHeight] : [box.width, box.height]
  const [x, y] = resolvePair(position, box.width - width, box.height - height)
  context.imageSmoothingQuality = 'high'
  context.drawImage(image, x, y, width, height)
  return canvas
}

/** Pixels from one or two computed lengths, such as `50% calc(100% - 8px)`, whose percentages are of these sizes. */
function resolvePair(text: string, width: number, height: number): [number, number] {
  const [first, second = first] = text.match(/calc\(.*?\)|\S+/g) ?? ['']
  return [resolve(first, width), resolve(second, height)]
}

function resolve(length: string, whole: number): number {
  const terms = [...length.replaceAll(' ', '').matchAll(/(-?[\d.]+(?:e[+-]?\d+)?)(%|px)/g)]
  return terms.reduce((sum, [, value, unit]) => sum + Number(value) * (unit === '%' ? whole / 100 : 1), 0)
}

type Pen = CanvasRenderingContext2D

const [WIDTH, HEIGHT] = [512, 1536]
const FLAX = '#f1e6d2'

function print(ground: string, draw: (pen: Pen) => void): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT })
  const pen = canvas.getContext('2d') as Pen
  pen.fillStyle = ground
  pen.fillRect(0, 0, WIDTH, HEIGHT)
  draw(pen)
  return canvas
}

function disc(pen: Pen, color: string, x: number, y: number, radius: number): void {
  pen.fillStyle = color
  pen.beginPath()
  pen.arc(x, y, radius, 0, 2 * Math.PI)
  pen.fill()
}

/** Three block prints. Any image will do in their place: `map={useTexture('/banner.jpg')}`. */
export const prints = (): HTMLCanvasElement[] => [
  print('#d39a36', (pen) => {
    pen.fillStyle = FLAX
    for (let i = 0; i < 7; i++) pen.fillRect(0, 1400 - 62 * i, WIDTH, 34 - 4.5 * i)
  }),
  print('#1f3557', (pen) => {
    for (let i = 0; i < 4; i++) {
      disc(pen, FLAX, 256, 1300 - 280 * i, 108)
      if (i > 0) disc(pen, '#1f3557', 256, 1300 - 280 * i - (220 - 58 * i), 112)
    }
  }),
  print('#b04a2c', (pen) => {
    for (let i = 0; i < 7; i++) disc(pen, i % 2 ? '#b04a2c' : FLAX, 256, 1536, 480 - 62 * i)
    disc(pen, '#e6b45a', 256, 800, 96)
  }),
]

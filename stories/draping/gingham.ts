export function paintGingham(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 992, height: 992 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = '#f8f3e8'
  pen.fillRect(0, 0, 992, 992)
  pen.fillStyle = 'rgb(186 24 32 / 58%)'
  for (let at = 0; at < 992; at += 64) {
    pen.fillRect(at, 0, 32, 992)
    pen.fillRect(0, at, 992, 32)
  }
  return canvas
}

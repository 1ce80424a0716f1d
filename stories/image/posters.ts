/** The sky at the top and at the horizon, the sun, and the nearest ridge. */
const PALETTES: string[][] = [
  ['#f2b880', '#fbe9cf', '#e2492b', '#14345c'],
  ['#1d2951', '#e58c8a', '#fff1d0', '#1b1636'],
  ['#7fb7be', '#f3f1dc', '#f4b23e', '#17494d'],
  ['#d9576b', '#fcd5a0', '#fff8e7', '#4a1d3f'],
  ['#0f2f44', '#4f9da6', '#f6ecd9', '#081a26'],
  ['#e9d8b8', '#f9f2e3', '#c8452d', '#7a3b22'],
  ['#8f9fd1', '#fde2e4', '#ffffff', '#33386b'],
]
const RIDGES = 5

/** A travel poster as the address of an SVG file: a sun behind ridges. Each number gives another. */
export function poster(number: number, width: number, height: number): string {
  const [sky, haze, sun, land] = PALETTES[number % PALETTES.length]
  const vary = (salt: number): number => (Math.sin(number * 12.9 + salt * 78.2) + 1) / 2
  const ridges = Array.from({ length: RIDGES }, (_, ridge) => {
    const points = Array.from({ length: 61 }, (_, step) => {
      const wave = (rate: number): number => Math.sin((rate * step * width) / height / 60 + 9 * vary(ridge + rate))
      const level = 0.54 + 0.09 * ridge + 0.045 * wave(5 + ridge) + 0.015 * wave(17 - ridge)
      return `${((step * width) / 60).toFixed(1)},${(level * height).toFixed(1)}`
    })
    const outline = `0,${height} ${points.join(' ')} ${width},${height}`
    return `<polygon points="${outline}" fill="color-mix(in oklab, ${land} ${20 * (ridge + 1)}%, ${haze})"/>`
  })
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
    <linearGradient id="sky" x2="0" y2="0.6"><stop stop-color="${sky}"/><stop offset="1" stop-color="${haze}"/></linearGradient>
    <rect width="100%" height="100%" fill="url(#sky)"/>
    <circle cx="${30 + 40 * vary(1)}%" cy="${32 + 12 * vary(2)}%" r="${13 + 6 * vary(3)}%" fill="${sun}"/>
    ${ridges.join('')}
  </svg>`
  return `data:image/svg+xml,${encodeURIComponent(svg)}`
}

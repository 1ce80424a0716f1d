// Draws the race in docs/performance.md from that page's own tables, so that each figure is kept in one place.
const WIDTH: number = 640
const ROW: number = 52
const BAR: number = 16
/** The bars run between the scenes' names and the room for their times. */
const [LEFT, RIGHT]: number[] = [100, 500]
const COLOURS: Record<'ours' | 'peer' | 'text' | 'paper', string> = {
  ours: '#b23a48',
  peer: '#b9b2a8',
  text: '#2b2724',
  paper: '#faf7f2',
}

/** Such as `| hang 64 | 0.3 ms | Jolt, 2.7 ms | 9× |`. */
const RACE_ROW: RegExp = /^\| (\w+(?: \d+)?) \| ([\d.,]+) ms \| ([\w.]+), ([\d.,]+) ms \| ([\d.]+×) \|/gm

const numberOf = (text: string): number => Number(text.replaceAll(',', ''))

function bar(y: number, share: number, colour: string, label: string): string {
  const width = Math.round(share * (RIGHT - LEFT))
  return (
    `<rect x="${LEFT}" y="${y}" width="${width}" height="${BAR}" rx="2" fill="${colour}"/>` +
    `<text x="${LEFT + width + 8}" y="${y + BAR - 3}">${label}</text>`
  )
}

/** An SVG with a pair of bars for each scene, scaled to the slower of the two. */
export function chartOf(page: string): string {
  const rows = [...page.matchAll(RACE_ROW)].map(([, scene, ours, peer, theirs, speedUp], i) => {
    const y = 16 + i * ROW
    const longest = Math.max(numberOf(ours), numberOf(theirs))
    return [
      `<text x="12" y="${y + BAR + 6}" font-weight="bold">${scene}</text>`,
      bar(y, numberOf(ours) / longest, COLOURS.ours, `drapery, ${ours} ms: ${speedUp} as fast`),
      bar(y + BAR + 3, numberOf(theirs) / longest, COLOURS.peer, `${peer}, ${theirs} ms`),
    ].join('\n')
  })
  if (rows.length === 0) throw new Error('The page has no table of the race to draw.')
  const height = 16 + rows.length * ROW
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="13" fill="${COLOURS.text}">
<title>The time of a step, against a peer's</title>
<rect width="${WIDTH}" height="${height}" rx="6" fill="${COLOURS.paper}"/>
${rows.join('\n')}
</svg>
`
}

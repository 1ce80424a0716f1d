import { useFrame } from '@react-three/fiber'
import type { WorldStats } from 'drapery'
import { type CSSProperties, type ReactElement, type Ref, type RefObject, useRef } from 'react'
import { type Subjects, useSubjects } from './subjects.js'

/** Any faster, and the figures could not be read. */
const REFRESH_MS = 250

type Row = [label: string, value: number, decimals?: number]

const panel: CSSProperties = {
  position: 'fixed',
  top: 12,
  right: 12,
  zIndex: 10,
  margin: 0,
  padding: '10px 14px',
  borderRadius: 8,
  color: '#f4efe7',
  background: 'rgb(24 21 19 / 82%)',
  font: '12px/1.6 ui-monospace, Menlo, Consolas, monospace',
  pointerEvents: 'none',
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

function rowsOf({ worlds, networks }: Subjects): Row[] {
  const total = (name: Exclude<keyof WorldStats, 'stages'>): number => sum(worlds.map(({ world }) => world.stats[name]))
  const ofCloth: Row[] = [
    ['ms a step', total('stepMs'), 2],
    ['particles awake', total('particles')],
    ['contacts', total('contacts')],
    ['spheres tested', total('sphereTests')],
  ]
  if (networks.length === 0) return ofCloth
  return [
    ['points', sum(networks.map(({ network }) => network.points.length))],
    ['links', sum(networks.map(({ network }) => network.links.length))],
    ...(total('particles') > 0 ? ofCloth : []),
  ]
}

function format([label, value, decimals = 0]: Row): string {
  const figure = value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
  return `${figure.padStart(7)} ${label}`
}

/** The page's half: a panel that React leaves alone, so that its figures cost no renders. */
export function StatisticsPanel({ ref }: { ref: Ref<HTMLPreElement> }): ReactElement {
  return <pre ref={ref} role="log" aria-live="off" aria-label="Statistics" style={panel} />
}

/** The canvas's half: it writes the sums over all worlds into the panel. */
export function Statistics({ into }: { into: RefObject<HTMLElement | null> }): null {
  const subjects = useSubjects()
  const { current: since } = useRef({ time: performance.now(), frames: 0 })
  useFrame(() => {
    const elapsed = performance.now() - since.time
    since.frames++
    if (!into.current || subjects.worlds.length === 0 || elapsed < REFRESH_MS) return
    const rows: Row[] = [['frames a second', (1000 * since.frames) / elapsed], ...rowsOf(subjects)]
    into.current.textContent = rows.map(format).join('\n')
    Object.assign(since, { time: since.time + elapsed, frames: 0 })
  })
  return null
}

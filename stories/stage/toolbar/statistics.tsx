import { useFrame } from '@react-three/fiber'
import type { WorldStats } from 'drapery'
import { type CSSProperties, type ReactElement, type Ref, type RefObject, useEffect, useRef } from 'react'
import { type Subjects, useSubjects } from './subjects.js'

/** Any faster, and the figures could not be read. */
const REFRESH_MS = 250

type Row = [label: string, value: number, decimals?: number]

const STEP = 'ms a step'

/** The frames since the last refresh. Times are averaged over them, since browsers round their clocks. */
interface Period {
  start: number
  frames: number
  /** The sums of milliseconds: of the whole step, and of each of its stages. */
  times: Record<string, number>
}

const startPeriod = (): Period => ({ start: performance.now(), frames: 0, times: {} })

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

/** In the order in which they run. An empty world skips some, so the longest list leads. */
function stageNames({ worlds }: Subjects): string[] {
  const lists = worlds.map(({ world }) => Object.keys(world.stats.stages))
  return [...new Set(lists.sort((a, b) => b.length - a.length).flat())]
}

function rowsOf({ worlds, networks }: Subjects, timeRows: Row[]): Row[] {
  const total = (name: Exclude<keyof WorldStats, 'stages'>): number => sum(worlds.map(({ world }) => world.stats[name]))
  const ofCloth: Row[] = [
    ['particles awake', total('particles')],
    ['contacts', total('contacts')],
    ['spheres tested', total('sphereTests')],
    ...timeRows,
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
  const { worlds } = subjects
  useEffect(() => {
    for (const { world } of worlds) world.set({ profile: true })
    return () => {
      for (const { world } of worlds) world.set({ profile: false })
    }
  }, [worlds])

  const period = useRef(startPeriod())
  useFrame(() => {
    const { start, times } = period.current
    const frames = ++period.current.frames
    for (const { stats } of worlds.map(({ world }) => world)) {
      for (const [name, ms] of Object.entries({ [STEP]: stats.stepMs, ...stats.stages }))
        times[name] = (times[name] ?? 0) + ms
    }
    const elapsed = performance.now() - start
    if (!into.current || worlds.length === 0 || elapsed < REFRESH_MS) return
    const stageRows = stageNames(subjects).map((name): Row => [`  ${name}`, times[name] / frames, 2])
    const timeRows: Row[] = [[STEP, times[STEP] / frames, 2], ...stageRows]
    const rows: Row[] = [['frames a second', (1000 * frames) / elapsed], ...rowsOf(subjects, timeRows)]
    into.current.textContent = rows.map(format).join('\n')
    period.current = startPeriod()
  })
  return null
}

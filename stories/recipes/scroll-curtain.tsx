import { useFrame, useThree } from '@react-three/fiber'
import { Cloth, ClothWorld, Pin } from 'drapery'
import { type ReactElement, type RefObject, useRef, useState } from 'react'
import { DoubleSide, type Group, MathUtils, NeutralToneMapping, PlaneGeometry } from 'three'
import { Canvas } from '../stage/canvas.js'
import css from './scroll-curtain.module.css'
import { useMotion, useReducedMotion } from './use-motion.js'

interface ScrollCurtainProps {
  color: string
}

/** m: one half of the curtain, and what the camera sees of both. */
const [WIDTH, HEIGHT] = [2.1, 2.9]
const VIEW = { width: 3.8, height: 2.4, distance: 4.48 }
const [RINGS, CELLS_PER_RING] = [15, 4]
const SPACING = WIDTH / (RINGS - 1)
/** m/s. However fast the page is flung, the rings run no faster than a stagehand. */
const TOP_SPEED = 1.3

/** The share of its width that a half keeps when it is open. */
const GATHERED = 0.32
/** How far it must be open for the link behind it to be seen. */
const LINK_SHOWS = 0.4

const PROGRAMME = [
  ['3 October', 'The Magic Flute', 'Opera in two acts'],
  ['21 November', 'Swan Lake', 'Ballet in four acts'],
  ['16 January', 'The Tempest', 'A play, with music'],
]

// Pressed pleats, no two alike, tell the cloth between the rings which way to fold.
const half = new PlaneGeometry(WIDTH, HEIGHT, (RINGS - 1) * CELLS_PER_RING, 30).translate(WIDTH / 2, -HEIGHT / 2, 0)
const points = half.attributes.position
for (let i = 0; i < points.count; i++) {
  const turn = (Math.PI * points.getX(i)) / SPACING
  points.setZ(
    i,
    (0.075 + 0.025 * Math.sin(0.37 * turn)) * Math.sin(turn) + 0.015 * points.getY(i) * Math.sin(0.6 * turn),
  )
}

/** From 0 to 1: how far the page has scrolled through a section that is taller than the window. */
function progressThrough(section: HTMLElement): number {
  const { top, height } = section.getBoundingClientRect()
  return MathUtils.clamp(-top / (height - window.innerHeight), 0, 1)
}

interface CurtainProps extends ScrollCurtainProps {
  section: RefObject<HTMLElement | null>
  /** Hangs it open from the start, whatever is scrolled. */
  still: boolean
  /** Hears in each frame how far it is open, from 0 to 1. */
  onMove(open: number): void
}

function Curtain({ section, color, still, onMove }: CurtainProps): ReactElement {
  const rings = useRef<Group[][]>([[], []])
  const open = useRef(0)
  const aspect = useThree(({ size }) => size.width / size.height)
  useFrame(({ camera }, delta) => {
    if (!section.current) return
    // As `object-fit: cover` does, so that the closed curtain fills a window of any shape.
    camera.position.z = VIEW.distance * Math.min(1, VIEW.width / VIEW.height / aspect)
    if (still) return
    const goal = MathUtils.smoothstep(progressThrough(section.current), 0, 0.75)
    const most = (TOP_SPEED / WIDTH) * delta
    open.current += MathUtils.clamp(MathUtils.damp(open.current, goal, 4, delta) - open.current, -most, most)
    section.current.style.setProperty('--open', open.current.toFixed(3))
    onMove(open.current)
    for (const side of rings.current) {
      for (const [i, ring] of side.entries()) ring.position.x = i * SPACING * MathUtils.lerp(1, GATHERED, open.current)
    }
  })
  // Metres from the middle to a half's outer edge. A still curtain stands where a window of any shape shows some of it.
  const edge = still ? 0.43 * Math.min(VIEW.width, VIEW.height * aspect) + GATHERED * WIDTH : WIDTH - 0.07
  return (
    <>
      {[1, -1].map((way, side) => (
        <group
          key={`${way} ${edge.toFixed(1)}`}
          position={[-way * edge, HEIGHT / 2, -0.08 * way]}
          scale-x={way * (still ? GATHERED : 1)}
        >
          <Cloth
            geometry={half}
            fabric="wool"
            wind={{ velocity: [0, 0, 0.25], gusts: 1 }}
            settle={1}
            smooth={1}
            selfCollision
          >
            <meshPhysicalMaterial
              color={color}
              roughness={0.75}
              sheen={1}
              sheenColor="#c23a38"
              sheenRoughness={0.4}
              specularIntensity={0.1}
              side={DoubleSide}
            />
            {[...Array(RINGS).keys()].map((i) => (
              <Pin
                key={i}
                ref={(ring) => {
                  if (ring) rings.current[side][i] = ring
                }}
                vertices={[i * CELLS_PER_RING]}
                position-x={i * SPACING}
              />
            ))}
          </Cloth>
        </group>
      ))}
    </>
  )
}

/** A clear canvas lies over ordinary HTML, and scrolling moves only the rings. The cloth does the rest. */
export function ScrollCurtain({ color }: ScrollCurtainProps): ReactElement {
  const section = useRef<HTMLElement>(null)
  const still = useReducedMotion()
  const moves = useMotion(section)
  const [linkShows, setLinkShows] = useState(false)
  return (
    <div className={css.page}>
      <section ref={section} className={css.overture}>
        <div className={css.window}>
          <div className={css.stage}>
            <small>The new season</small>
            <h1>
              Nights of <em>wonder</em>
            </h1>
            <p>Opera, ballet and plays, from October to May.</p>
            {/* Behind the curtain, it takes neither clicks nor focus. */}
            <a href="#programme" target="_self" inert={!still && !linkShows}>
              See the programme
            </a>
          </div>
          <Canvas
            gl={{ toneMapping: NeutralToneMapping }}
            aria-hidden
            frameloop={moves ? 'always' : 'demand'}
            camera={{ fov: 30 }}
            style={{ position: 'absolute', inset: 0, pointerEvents: 'none' }}
          >
            <ambientLight intensity={0.12} />
            <spotLight position={[-2.6, 1.2, 2.2]} angle={0.6} penumbra={1} intensity={60} color="#ffe2c2" />
            <pointLight position={[2.2, -1.8, 1.2]} intensity={7} color="#ffb27a" />
            <pointLight position={[-2.4, -1.8, 1.2]} intensity={5} color="#ffb27a" />
            <ClothWorld paused={!moves}>
              <Curtain
                key={String(still)}
                section={section}
                color={color}
                still={still}
                onMove={(open) => setLinkShows(open > LINK_SHOWS)}
              />
            </ClothWorld>
          </Canvas>
          <div className={css.invitation}>
            <b>The Lantern Theatre</b>
            <small>Scroll to open ↓</small>
          </div>
        </div>
      </section>
      <section id="programme" className={css.programme}>
        {PROGRAMME.map(([date, title, kind]) => (
          <article key={title}>
            <small>{date}</small>
            <h2>{title}</h2>
            <p>{kind}</p>
          </article>
        ))}
      </section>
    </div>
  )
}

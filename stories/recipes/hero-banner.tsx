import { useThree } from '@react-three/fiber'
import { Cloth, ClothWorld } from 'drapery'
import { type ReactElement, useRef, useState } from 'react'
import { DoubleSide, NeutralToneMapping, PlaneGeometry, SRGBColorSpace } from 'three'
import { Canvas } from '../stage/canvas.js'
import { Softboxes } from '../stage/softboxes.js'
import css from './hero-banner.module.css'
import { prints } from './prints.js'
import { useMotion } from './use-motion.js'

interface HeroBannerProps {
  /** m/s. */
  breeze: number
}

/** m: where each hangs from, above the top of the view, and how long it is. */
const BANNERS = [
  { x: -0.8, z: -0.12, length: 2.2 },
  { x: -0.1, z: 0.22, length: 2.55 },
  { x: 0.63, z: -0.12, length: 2.35 },
]
const [TOP, WIDTH_IN_VIEW] = [1.4, 2.7]

/** A banner that is gathered a little along its top, so that it hangs in soft folds. */
function gathered(length: number): PlaneGeometry {
  const geometry = new PlaneGeometry(0.66, length, 23, 55)
  const points = geometry.attributes.position
  for (let i = 0; i < points.count; i++) {
    const x = points.getX(i)
    points.setZ(i, 0.024 * Math.sin(29 * x + 9 * length) + 0.012 * Math.sin(47 * x + points.getY(i)))
  }
  return geometry
}

const CLOTHS = [
  ['Voile', '90 g/m²', 'Light enough to read through. For windows that face the morning.'],
  ['Plain weave', '185 g/m²', 'Washed twice in the river, and softer with every year after.'],
  ['Canvas', '420 g/m²', 'Close, dry and strong. For awnings, sails and favourite chairs.'],
]

function Banners(): ReactElement {
  const [pictures] = useState(prints)
  const [shapes] = useState(() => BANNERS.map(({ length }) => gathered(length)))
  const { width, height } = useThree((state) => state.size)
  const camera = useThree((state) => state.camera)
  // In a narrow view the camera steps back, and down, so that the banners still hang from the top edge.
  const back = Math.max(1, WIDTH_IN_VIEW / ((2.68 * width) / height))
  camera.position.set(0, 1.34 * (1 - back), 5 * back)
  return (
    <>
      {BANNERS.map(({ x, z, length }, i) => (
        <Cloth
          key={x}
          geometry={shapes[i]}
          position={[x, TOP + 0.1 - length / 2, z]}
          pin="top"
          settle={2}
          smooth={1}
          selfCollision
          draggable
          castShadow
        >
          <meshPhysicalMaterial roughness={0.8} sheen={0.25} sheenColor="#f1e6d2" side={DoubleSide}>
            <canvasTexture attach="map" args={[pictures[i]]} colorSpace={SRGBColorSpace} anisotropy={8} />
          </meshPhysicalMaterial>
        </Cloth>
      ))}
    </>
  )
}

/** Banners beside a headline. The canvas is clear, so their shadows fall on the page itself. */
export function HeroBanner({ breeze }: HeroBannerProps): ReactElement {
  const hero = useRef<HTMLElement>(null)
  const moves = useMotion(hero)
  return (
    <div className={css.page}>
      <header ref={hero} className={css.hero}>
        <div className={css.words}>
          <nav>
            <b>Retting &amp; Loom</b>
            <a href="#cloths" target="_self">
              Cloths
            </a>
          </nav>
          <div>
            <small>The spring collection</small>
            <h1>
              Linen, left out <em>in the wind</em>
            </h1>
            <p>Grown by the coast, woven slowly, and printed by hand in three colours of earth and sky.</p>
            <a className={css.button} href="#cloths" target="_self">
              See the cloths
            </a>
          </div>
          <small>Pull a banner. It is real cloth.</small>
        </div>
        <div className={css.scene} role="img" aria-label="Three printed banners stir in a breeze">
          <Canvas
            gl={{ toneMapping: NeutralToneMapping }}
            shadows="variance"
            frameloop="demand"
            camera={{ fov: 30, rotation: [0, 0, 0] }}
          >
            <Softboxes />
            <directionalLight position={[-2.6, 1.2, 4]} intensity={2.3} castShadow shadow-radius={6} />
            <ClothWorld paused={!moves} wind={{ velocity: [breeze, 0, 0.3 * breeze], gusts: 0.7 }}>
              <Banners />
            </ClothWorld>
            <mesh position-z={-0.36} receiveShadow>
              <planeGeometry args={[9, 9]} />
              <shadowMaterial color="#4a2f1a" opacity={0.2} depthWrite={false} />
            </mesh>
          </Canvas>
        </div>
      </header>
      <section id="cloths" className={css.cloths}>
        {CLOTHS.map(([name, weight, text]) => (
          <article key={name}>
            <small>{weight}</small>
            <h2>{name}</h2>
            <p>{text}</p>
          </article>
        ))}
      </section>
    </div>
  )
}

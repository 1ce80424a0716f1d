import { type ReactElement, useRef } from 'react'
import { useMotion } from '../recipes/use-motion.js'
import { SWITCHES } from '../stage/toolbar/switches.js'
import { Hero } from './hero.js'
import css from './introduction.module.css'
import { TOUR } from './tour.js'

const pictures = import.meta.glob<string>(['../../docs/images/*.webp', '!**/hero.webp'], {
  eager: true,
  import: 'default',
})

const EXAMPLE = `<Canvas>
  <directionalLight position={[1, 2, 3]} />
  <Cloth pin="top" fabric="silk" wind={[2, 0, 1]} selfCollision>
    <planeGeometry args={[1.5, 1, 47, 31]} />
    <meshStandardMaterial side={DoubleSide} />
  </Cloth>
</Canvas>`

/** A link out of the story's frame. It is relative, so that the Storybook can be served from any folder. */
const to = (path: string): { href: string; target: string } => ({ href: `./?path=/${path}`, target: '_top' })

export function Introduction(): ReactElement {
  const hero = useRef<HTMLElement>(null)
  const moves = useMotion(hero)
  return (
    <div className={css.page}>
      <header ref={hero} className={css.hero}>
        <div className={css.silk} role="img" aria-label="Crimson silk streams in the wind">
          <Hero paused={!moves} />
        </div>
        <h1>drapery</h1>
        <p>
          Cloth for the web. It hangs, blows, drapes and folds, live in your page. <span>Take hold of the silk.</span>
        </p>
        <nav>
          <a {...to('story/start-first-cloth--first-cloth')}>Make a first cloth</a>
          <a {...to('docs/reference-props--docs')}>Read the props</a>
        </nav>
      </header>
      <section className={css.start}>
        <div>
          <h2>A mesh, but cloth</h2>
          <p>
            Write <code>Cloth</code> where you would write <code>mesh</code>. It needs no provider, no{' '}
            <code>await</code> and no bundler setting. The solver beneath is WebAssembly, and also runs without React.
          </p>
          <code>npm install drapery three @react-three/fiber</code>
        </div>
        <pre>{EXAMPLE}</pre>
      </section>
      <section>
        <h2>What it can do</h2>
        <div className={css.grid}>
          {TOUR.map(({ name, story, title, text }) => (
            <a key={name} {...to(`story/${story}`)}>
              <img src={pictures[`../../docs/images/${name}.webp`]} alt="" loading="lazy" />
              <h3>{title}</h3>
              <p>{text}</p>
            </a>
          ))}
        </div>
      </section>
      <section>
        <h2>Look inside</h2>
        <p>Each story has its controls and its code beside it, and four switches in the toolbar above.</p>
        <div className={css.switches}>
          {Object.values(SWITCHES).map(({ label, hint }) => (
            <div key={label}>
              <h3>{label}</h3>
              <p>{hint}.</p>
            </div>
          ))}
        </div>
      </section>
    </div>
  )
}

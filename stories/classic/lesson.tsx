import type { Decorator } from '@storybook/react-vite'
import type { Divergence } from 'drapery/classic'
import { type CSSProperties, Fragment, type ReactElement, type ReactNode, useState } from 'react'
import type { Parameters } from 'storybook/internal/types'
import type { ExampleFiles } from '../stage/code-panel.js'
import { SANS, SERIF } from '../stage/fonts.js'
import { example } from '../stage/parameters.js'
import { Stage, type Staging } from '../stage/stage.js'

interface Lesson {
  title: string
  text: string
  /** An experiment with the controls. */
  exercise: string
  staging: Staging
}

/** The notes leave a wide stage, and the lessons are framed for one. */
const ASPECT = 1.7

const [INK, RED] = ['#2b2622', '#b3261e']
const page: CSSProperties = {
  display: 'flex',
  flexDirection: 'column',
  height: '100%',
  color: INK,
  background: '#fffdf9',
  font: `14px/1.45 ${SANS}`,
}
const notes: CSSProperties = {
  display: 'flex',
  alignItems: 'safe center',
  gap: 24,
  padding: '14px 24px',
  maxHeight: '40%',
  overflow: 'auto',
}
const alarm: CSSProperties = {
  padding: '8px 24px 8px 19px',
  borderLeft: `5px solid ${RED}`,
  background: '#fbeae6',
}
const button: CSSProperties = {
  flex: 'none',
  padding: '8px 16px',
  border: 0,
  borderRadius: 8,
  color: '#fffdf9',
  font: 'inherit',
  cursor: 'pointer',
}

interface PageProps extends Lesson {
  /** The values of the controls, as text. */
  settings: string
  children(onDiverge: (divergence: Divergence) => void): ReactNode
}

/** A stage over its notes. A reset mounts the example again, with the values that the controls have now. */
function Page({ title, text, exercise, staging, settings, children }: PageProps): ReactElement {
  const [run, setRun] = useState(0)
  const [divergence, setDivergence] = useState<{ message: string; settings: string }>()
  const reset = (): void => {
    setDivergence(undefined)
    setRun(run + 1)
  }
  return (
    <div style={page}>
      <div style={{ flex: 1, minHeight: 180 }}>
        <Stage aspect={ASPECT} {...staging}>
          <Fragment key={run}>{children(({ message }) => setDivergence({ message, settings }))}</Fragment>
        </Stage>
      </div>
      {divergence && (
        <div role="alert" style={alarm}>
          <b>It diverged.</b> {/* The message quotes the values of that moment. */}
          {divergence.settings === settings
            ? `${divergence.message} Then press Reset.`
            : 'The controls have changed since. Press Reset to run it with their new values.'}
        </div>
      )}
      <div style={notes}>
        <div style={{ flex: 1 }}>
          <h1 style={{ margin: 0, font: `26px ${SERIF}` }}>{title}</h1>
          <p style={{ margin: '4px 0' }}>{text}</p>
          <p style={{ margin: 0, color: '#8a4b1f' }}>
            <b>Try:</b> {exercise}
          </p>
        </div>
        <button type="button" style={{ ...button, background: divergence ? RED : INK }} onClick={reset}>
          Reset
        </button>
      </div>
    </div>
  )
}

export const withLesson: Decorator = (Story, { parameters, args }) => (
  <Page {...(parameters.lesson as Lesson)} settings={JSON.stringify(args)}>
    {(onDiverge) => <Story args={{ ...args, onDiverge }} />}
  </Page>
)

/** The parameters of a story that `withLesson` presents. */
export function lesson(files: ExampleFiles, content: Lesson): Parameters {
  return { ...example(files, false), lesson: content, controls: { exclude: ['onDiverge'] } }
}

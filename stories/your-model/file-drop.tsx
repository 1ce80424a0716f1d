import type { CSSProperties, ReactElement, ReactNode } from 'react'
import { SANS } from '../stage/fonts.js'

interface FileDropProps {
  onFile(file: File): void
  status: string
  failed: boolean
  /** The endings of the files that the button offers. */
  accept: string
  children: ReactNode
}

export const card: CSSProperties = {
  position: 'absolute',
  inset: 'auto 16px 16px',
  width: 'fit-content',
  margin: 'auto',
  display: 'flex',
  alignItems: 'center',
  gap: 16,
  padding: '10px 10px 10px 18px',
  borderRadius: 14,
  background: '#fffdf9',
  boxShadow: '0 6px 24px rgb(60 40 20 / 18%)',
  font: `14px/1.4 ${SANS}`,
  overflowWrap: 'anywhere',
}

/** Takes a file that is dropped anywhere on its children, or picked with its button. */
export function FileDrop({ onFile, status, failed, accept, children }: FileDropProps): ReactElement {
  const take = (files: FileList | null): void => {
    if (files?.length) onFile(files[0])
  }
  return (
    <section
      aria-label="Drop a model"
      style={{ height: '100%' }}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault()
        take(event.dataTransfer.files)
      }}
    >
      {children}
      <div style={card}>
        <span role="status" style={{ color: failed ? '#b3261e' : '#2b2622' }}>
          {status}
        </span>
        <input
          type="file"
          accept={accept}
          aria-label="Choose a model"
          // The status names the file, so only the button is shown.
          style={{ width: '7.5em', flex: 'none', font: 'inherit', color: 'transparent' }}
          onChange={({ target }) => {
            take(target.files)
            target.value = '' // or the same file, once mended, could not be picked again
          }}
        />
      </div>
    </section>
  )
}

import { type CSSProperties, type ReactElement, type ReactNode, useRef } from 'react'
import { SANS } from '../stage/fonts.js'
import { type ChosenFile, droppedFiles, pickedFiles } from './chosen-files.js'
import { ENDINGS } from './read-files.js'
import type { Notice } from './use-model-file.js'

interface FileDropProps extends Notice {
  onFiles(files: Promise<ChosenFile[]>): void
  children: ReactNode
}

const INKS: Record<Notice['tone'], string> = { plain: '#2b2622', warning: '#8a4b1f', failure: '#b3261e' }

export const card: CSSProperties = {
  position: 'absolute',
  inset: 'auto 16px 16px',
  width: 'fit-content',
  margin: 'auto',
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 8,
  padding: '10px 10px 10px 18px',
  borderRadius: 14,
  background: '#fffdf9',
  boxShadow: '0 6px 24px rgb(60 40 20 / 18%)',
  font: `14px/1.4 ${SANS}`,
  overflowWrap: 'anywhere',
}

const button: CSSProperties = {
  flex: 'none',
  padding: '7px 12px',
  border: 0,
  borderRadius: 8,
  color: '#fffdf9',
  background: INKS.plain,
  font: 'inherit',
  cursor: 'pointer',
}

function Chooser({ folder = false, onFiles }: { folder?: boolean } & Pick<FileDropProps, 'onFiles'>): ReactElement {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <button type="button" style={button} onClick={() => input.current?.click()}>
        {folder ? 'Folder…' : 'Files…'}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label={folder ? 'Choose a folder' : 'Choose a model'}
        {...(folder ? { webkitdirectory: '' } : { multiple: true, accept: ENDINGS.join() })}
        onChange={({ target }) => {
          if (target.files?.length) onFiles(Promise.resolve(pickedFiles(target.files)))
          target.value = '' // or the same file, once mended, could not be picked again
        }}
      />
    </>
  )
}

/** Takes files and folders that are dropped anywhere on its children, or picked with its buttons. */
export function FileDrop({ onFiles, status, tone, children }: FileDropProps): ReactElement {
  return (
    <section
      aria-label="Drop a model"
      style={{ height: '100%' }}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault()
        if (event.dataTransfer.types.includes('Files')) onFiles(droppedFiles(event.dataTransfer))
      }}
    >
      {children}
      <div style={card}>
        <span role="status" style={{ flex: '1 1 14em', marginRight: 8, color: INKS[tone] }}>
          {status}
        </span>
        <Chooser onFiles={onFiles} />
        <Chooser onFiles={onFiles} folder />
      </div>
    </section>
  )
}

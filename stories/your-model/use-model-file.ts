import { useRef, useState } from 'react'

export interface Notice {
  status: string
  failed: boolean
}

interface ModelFileOptions<Model> {
  /** What it throws has a message for the person who chose the file. */
  read(file: File): Promise<Model>
  /** Makes what is shown until a file is chosen. */
  sample(): Model
  invitation: string
  /** What is said after the name of a file that could be read. */
  welcome: string
}

interface ModelFile<Model> {
  model: Model
  notice: Notice
  open(file: File): Promise<void>
  /** Tells of a fault that showed only when the model was used. */
  fail(error: Error): void
}

function refusal(name: string, { message }: Error): Notice {
  return { status: `${name} could not be used. ${message}`, failed: true }
}

/** The model of the last file that could be read, and what to say about the last that was chosen. */
export function useModelFile<Model>({ read, sample, invitation, welcome }: ModelFileOptions<Model>): ModelFile<Model> {
  const [{ model, name }, setShown] = useState(() => ({ model: sample(), name: 'The sample' }))
  const [notice, setNotice] = useState({ status: `${invitation} It stays on your computer.`, failed: false })
  const latest = useRef<File>(null)

  async function open(file: File): Promise<void> {
    latest.current = file
    setNotice({ status: `Reading ${file.name}…`, failed: false })
    const result = await read(file).catch((error: Error) => error)
    if (latest.current !== file) return // A later file has overtaken this one.
    if (result instanceof Error) return setNotice(refusal(file.name, result))
    setShown({ model: result, name: file.name })
    setNotice({ status: `${file.name} ${welcome}`, failed: false })
  }

  return { model, notice, open, fail: (error) => setNotice(refusal(name, error)) }
}

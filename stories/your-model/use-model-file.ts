import { useRef, useState } from 'react'
import type { ChosenFile } from './chosen-files.js'
import type { Contents } from './parts.js'
import { modelsAmong, readFiles } from './read-files.js'

export interface Notice {
  status: string
  tone: 'plain' | 'warning' | 'failure'
}

interface ModelFileOptions<Model> {
  /** What it throws has a message for the person who chose the file. */
  convert(contents: Contents): Model
  /** Makes what is shown until a file is chosen. */
  sample(): Model
  invitation: string
  /** What is said after the name of a file that could be read. */
  welcome: string
}

interface ModelFile<Model> {
  model: Model
  notice: Notice
  open(files: Promise<ChosenFile[]>): Promise<void>
  /** Tells of a fault that showed only when the model was used. */
  fail(error: Error): void
}

function refusal(name: string, { message }: Error): Notice {
  return { status: `${name} could not be used. ${message}`, tone: 'failure' }
}

/** Files with no model among them are what the last model lacked. */
function joined(before: ChosenFile[], files: ChosenFile[]): ChosenFile[] {
  if (files.length === 0 || modelsAmong(files).length > 0) return files
  return [...before.filter((old) => !files.some(({ path }) => path === old.path)), ...files]
}

/** The model of the last files that could be read, and what to say about the last that were chosen. */
export function useModelFile<Model>({
  convert,
  sample,
  invitation,
  welcome,
}: ModelFileOptions<Model>): ModelFile<Model> {
  const [{ model, name }, setShown] = useState(() => ({ model: sample(), name: 'The sample' }))
  const [notice, setNotice] = useState<Notice>({ status: `${invitation} It stays on your computer.`, tone: 'plain' })
  const chosen = useRef<ChosenFile[]>([])
  const latest = useRef<Promise<ChosenFile[]>>(null)

  async function open(listing: Promise<ChosenFile[]>): Promise<void> {
    latest.current = listing
    const isOvertaken = (): boolean => latest.current !== listing
    let name = 'What you chose'
    try {
      const files = joined(chosen.current, await listing)
      if (isOvertaken()) return
      chosen.current = files
      name = modelsAmong(files)[0]?.file.name ?? name
      setNotice({ status: `Reading ${name}…`, tone: 'plain' })
      const { remarks, ...contents } = await readFiles(files)
      if (isOvertaken()) return
      setShown({ model: convert(contents), name })
      setNotice({ status: [name, welcome, ...remarks].join(' '), tone: remarks.length > 0 ? 'warning' : 'plain' })
    } catch (error) {
      if (!isOvertaken()) setNotice(refusal(name, error as Error))
    }
  }

  return { model, notice, open, fail: (error) => setNotice(refusal(name, error)) }
}

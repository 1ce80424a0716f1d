import { type ReactElement, useRef, useState } from 'react'
import { Stage } from '../stage/stage.js'
import { Boundary } from './boundary.js'
import { FileDrop } from './file-drop.js'
import { ModelCloth, type ModelClothProps } from './model-cloth.js'
import { type Model, readModel } from './read-model.js'
import { createSundress } from './sundress.js'

const sample = { name: 'The sample', geometry: createSundress() }

export function YourModel(props: Omit<ModelClothProps, keyof Model>): ReactElement {
  const [model, setModel] = useState<Model & { name: string }>(sample)
  const [notice, setNotice] = useState({ status: 'Drop a GLB or OBJ here. It stays on your computer.', failed: false })
  const latest = useRef<File>(null)

  function fail(name: string, error: Error): void {
    setNotice({ status: `${name} could not be used. ${error.message}`, failed: true })
  }

  async function open(file: File): Promise<void> {
    latest.current = file
    setNotice({ status: `Reading ${file.name}…`, failed: false })
    const result = await readModel(file).catch((error: Error) => error)
    if (latest.current !== file) return // A later file has overtaken this one.
    if (result instanceof Error) return fail(file.name, result)
    setModel({ ...result, name: file.name })
    setNotice({ status: `${file.name} is now cloth. Pull at it.`, failed: false })
  }

  return (
    <FileDrop onFile={open} {...notice}>
      <Stage camera={[0.7, 1.1, 2.7]} target={[0.03, 0.62, 0]}>
        <Boundary key={model.geometry.uuid} onError={(error) => fail(model.name, error)}>
          <ModelCloth geometry={model.geometry} materials={model.materials} {...props} />
        </Boundary>
      </Stage>
    </FileDrop>
  )
}

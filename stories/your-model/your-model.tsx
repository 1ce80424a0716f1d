import type { ReactElement } from 'react'
import { Stage } from '../stage/stage.js'
import { Boundary } from './boundary.js'
import { FileDrop } from './file-drop.js'
import { ModelCloth, type ModelClothProps } from './model-cloth.js'
import { createSundress } from './sundress.js'
import { type Model, toModel } from './to-model.js'
import { useModelFile } from './use-model-file.js'

export function YourModel(props: Omit<ModelClothProps, keyof Model>): ReactElement {
  const { model, notice, open, fail } = useModelFile<Model>({
    convert: toModel,
    sample: () => ({ geometry: createSundress() }),
    invitation: 'Drop a GLB, glTF or OBJ here, or its folder.',
    welcome: 'is now cloth. Pull at it.',
  })
  return (
    <FileDrop onFiles={open} {...notice}>
      <Stage camera={[0.7, 1.1, 2.7]} target={[0.03, 0.62, 0]}>
        <Boundary key={model.geometry.uuid} onError={fail}>
          <ModelCloth {...model} {...props} />
        </Boundary>
      </Stage>
    </FileDrop>
  )
}

import { type CSSProperties, type ReactElement, useState } from 'react'
import { createMannequin } from '../mannequin/mannequin.js'
import { Stage } from '../stage/stage.js'
import { Boundary } from '../your-model/boundary.js'
import { card, FileDrop } from '../your-model/file-drop.js'
import { useModelFile } from '../your-model/use-model-file.js'
import { BodyPicker } from './body-picker.js'
import { type Character, guessOutfit, type Outfit, partsOf, toCharacter } from './character.js'
import { Dressed, type Tailoring } from './dressed.js'
import { Picker } from './picker.js'

const panel: CSSProperties = {
  ...card,
  inset: '16px auto auto 16px',
  display: 'grid',
  gridTemplateColumns: 'auto auto',
  alignItems: 'baseline',
  gap: '6px 12px',
  color: '#2b2622',
}

function sample(): Character {
  const mannequin = createMannequin()
  mannequin.nodes.Cape.removeFromParent()
  return toCharacter({ ...mannequin, parts: [mannequin.nodes.Body, mannequin.nodes.Skirt] })
}

export function YourCharacter(tailoring: Tailoring): ReactElement {
  const { model, notice, open } = useModelFile({
    convert: toCharacter,
    sample,
    invitation: 'Drop an animated GLB or glTF here, or its folder.',
    welcome: 'is on the stage. Pick its garment, its body and a clip.',
  })
  const [picked, setPicked] = useState<{ model: Character; outfit: Outfit }>()
  const outfit = picked?.model === model ? picked.outfit : guessOutfit(model)
  const pick = (change: Partial<Outfit>): void => setPicked({ model, outfit: { ...outfit, ...change } })

  // A refusal holds until another choice is made, which then gets its own try.
  const attempt = [model.scene.uuid, outfit.garment, outfit.body, tailoring.edgeLength, tailoring.shape].join()
  const [refusal, setRefusal] = useState<{ attempt: string; status: string }>()
  const refused = refusal?.attempt === attempt
  const parts = partsOf(model, refused ? { ...outfit, garment: 'none', body: [] } : outfit)

  return (
    <FileDrop
      onFiles={open}
      {...(refused && notice.tone !== 'failure' ? { status: refusal.status, tone: 'failure' } : notice)}
    >
      <Stage camera={[-4.2, 1.4, -1.4]} target={[0, 0.8, 0]}>
        <Boundary key={`${attempt} ${refused}`} onError={({ message }) => setRefusal({ attempt, status: message })}>
          <Dressed scene={model.scene} {...parts} {...tailoring} />
        </Boundary>
      </Stage>
      <div style={panel}>
        <Picker label="Garment" items={model.meshes} value={outfit.garment} onChange={(garment) => pick({ garment })} />
        <BodyPicker
          items={model.meshes}
          value={outfit.body}
          garment={outfit.garment}
          onChange={(body) => pick({ body })}
        />
        <Picker label="Clip" items={model.animations} value={outfit.clip} onChange={(clip) => pick({ clip })} />
      </div>
    </FileDrop>
  )
}

import { type CSSProperties, type ReactElement, useState } from 'react'
import { createMannequin } from '../mannequin/mannequin.js'
import { Stage } from '../stage/stage.js'
import { Boundary } from '../your-model/boundary.js'
import { card, FileDrop } from '../your-model/file-drop.js'
import { useModelFile } from '../your-model/use-model-file.js'
import { Dressed, type Tailoring } from './dressed.js'
import { Picker } from './picker.js'
import { type Character, guessOutfit, type Outfit, partsOf, readCharacter, toCharacter } from './read-character.js'

const panel: CSSProperties = {
  ...card,
  inset: '16px auto auto 16px',
  display: 'grid',
  gridTemplateColumns: 'auto auto',
  gap: '6px 12px',
  color: '#2b2622',
}

function sample(): Character {
  const mannequin = createMannequin()
  mannequin.nodes.Cape.removeFromParent()
  return toCharacter(mannequin)
}

export function YourCharacter(tailoring: Tailoring): ReactElement {
  const { model, notice, open } = useModelFile({
    read: readCharacter,
    sample,
    invitation: 'Drop an animated GLB here.',
    welcome: 'is on the stage. Pick its garment, its body and a clip.',
  })
  const [picked, setPicked] = useState<{ model: Character; outfit: Outfit }>()
  const outfit = picked?.model === model ? picked.outfit : guessOutfit(model)
  const pick = (change: Partial<Outfit>): void => setPicked({ model, outfit: { ...outfit, ...change } })

  // A refusal holds until another choice is made, which then gets its own try.
  const attempt = [model.scene.uuid, outfit.garment, outfit.body, tailoring.edgeLength, tailoring.shape].join()
  const [refusal, setRefusal] = useState<{ attempt: string; status: string }>()
  const refused = refusal?.attempt === attempt
  const parts = partsOf(model, refused ? { ...outfit, garment: 'none', body: 'none' } : outfit)

  return (
    <FileDrop
      onFile={open}
      accept=".glb,.gltf"
      {...(refused && !notice.failed ? { status: refusal.status, failed: true } : notice)}
    >
      <Stage camera={[-4.2, 1.4, -1.4]} target={[0, 0.8, 0]}>
        <Boundary key={`${attempt} ${refused}`} onError={({ message }) => setRefusal({ attempt, status: message })}>
          <Dressed scene={model.scene} {...parts} {...tailoring} />
        </Boundary>
      </Stage>
      <div style={panel}>
        <Picker
          label="Garment"
          items={model.meshes}
          extras={{ none: 'None' }}
          value={outfit.garment}
          onChange={(garment) => pick({ garment })}
        />
        <Picker
          label="Body"
          items={model.meshes}
          extras={{ skinned: 'All that is skinned', none: 'None' }}
          value={outfit.body}
          onChange={(body) => pick({ body })}
        />
        <Picker
          label="Clip"
          items={model.animations}
          extras={{ none: 'None' }}
          value={outfit.clip}
          onChange={(clip) => pick({ clip })}
        />
      </div>
    </FileDrop>
  )
}

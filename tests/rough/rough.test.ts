import { expect, test } from 'vitest'
import { range } from '../../packages/core/testing/meshes.js'
import { faultsOf, playRough } from './measure.js'
import { roughModels } from './models.js'
import { roughScene } from './scenes.js'

const models = roughModels()

// `npm run rough` plays any number of seeds.
test.for(range(30))('cloth stays whole under the rough handling of seed %i', (seed) => {
  const scene = roughScene(seed, models)
  const outcome = playRough(scene)
  scene.world.dispose()
  expect(faultsOf(outcome, scene), `${scene.name}: ${JSON.stringify(outcome)}`).toEqual([])
})

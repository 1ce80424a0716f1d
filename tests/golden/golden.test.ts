import { describe, expect, test } from 'vitest'
import { classicScenes } from './classic-scenes.js'
import { coreScenes } from './core-scenes.js'
import { record } from './record.js'
import { threeScenes } from './three-scenes.js'

// After a change that is meant to alter the simulation, renew the hashes with `npm run renew:golden`.
for (const [entry, scenes] of Object.entries({ core: coreScenes, classic: classicScenes, three: threeScenes })) {
  describe(`${entry} gives the same bits as before`, () => {
    for (const [name, start] of Object.entries(scenes)) test(name, () => expect(record(start())).toMatchSnapshot())
  })
}

import { CONTACT_METHOD, profileStages, raceReleased } from '../contact-race.js'
import { contactScenes } from '../contact-scenes.js'
import { readModels } from '../models.js'
import { importReleased } from '../released.js'
import { report } from '../report.js'

const released = await importReleased()
const scenes = contactScenes(readModels())
report(
  'Contact, against version 0.1.0',
  CONTACT_METHOD,
  scenes.map(([name, build]) => raceReleased(name, build, released.World)),
)
report(
  'Their stages',
  'Milliseconds a step, from `stats.stages` in a run of its own.',
  scenes.map(([name, build]) => profileStages(name, build)),
)

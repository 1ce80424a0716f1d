// Run by itself, this file takes the names of scenes as its arguments.
import { compareSizes } from '../contact-race.js'
import { contactScenes } from '../contact-scenes.js'
import { readModels } from '../models.js'
import { report } from '../report.js'

const SIZE: number = 10

const chosen = process.argv.slice(2)
const models = readModels()
const large = contactScenes(models, SIZE)
report(
  `Contact at ${SIZE} times the size`,
  'The crowd has more runners, and the others have finer meshes, which also take more substeps. Sleep is off.',
  contactScenes(models).flatMap(([name, build], i) =>
    chosen.length === 0 || chosen.includes(name) ? [compareSizes(name, build, large[i][1])] : [],
  ),
)

import { readModels } from '../models.js'
import { RACE_METHOD, RACES, race, raceOnModel } from '../race.js'
import { report } from '../report.js'

report("The race against Jolt's SIMD build", RACE_METHOD, RACES.flatMap(race))
const models = readModels()
if (models)
  report('On a model', 'A sheet falls on a cow of 5,856 triangles. The method is the same.', raceOnModel(models.cow))

import { RACE_METHOD, RACES, race } from '../race.js'
import { report } from '../report.js'

report("The race against Jolt's SIMD build", RACE_METHOD, RACES.flatMap(race))

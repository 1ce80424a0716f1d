import { compareDenseCloth } from '../dense-cloth.js'
import { raceSkirts } from '../skirt-race.js'

raceSkirts()
await compareDenseCloth()

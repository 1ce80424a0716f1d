import { EVERYDAY_METHOD, everyday } from '../everyday.js'
import { report } from '../report.js'

report('An everyday frame', EVERYDAY_METHOD, everyday())

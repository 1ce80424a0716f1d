// Empties a workspace's dist: tsc leaves the output of deleted sources there, and it would be published.
import { rmSync } from 'node:fs'

rmSync('dist', { recursive: true, force: true })

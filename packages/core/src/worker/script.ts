// The inline worker's script. The build bundles it into generated/worker-script.ts.
import { serve } from './serve.js'

serve()

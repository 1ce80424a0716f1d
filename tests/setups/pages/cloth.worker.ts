import { serve } from 'drapery/worker'

serve()

import type { ContactModel, Integrator, LinkKind } from './types.js'

export const integrators: readonly Integrator[] = [
  'explicit-euler',
  'symplectic-euler',
  'leapfrog',
  'verlet',
  'implicit-euler',
]

/** What the numbers in `Network.linkKinds` stand for. */
export const linkKinds: readonly LinkKind[] = ['plain', 'structural', 'shear', 'bending']

export const contactModels: readonly ContactModel[] = ['penalty', 'facets', 'projection']

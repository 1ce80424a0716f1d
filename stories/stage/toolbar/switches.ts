import { type Context, createContext } from 'react'

/** The toolbar's switches, by the name of the global that each sets. */
export const SWITCHES = {
  spheres: { label: 'Spheres', hint: 'Show the bounding spheres with which the solver finds contacts' },
  wireframe: { label: 'Wireframe', hint: 'Show the edges, springs and strands that are simulated' },
  paused: { label: 'Pause', hint: 'Stop time; the camera still turns' },
  statistics: { label: 'Statistics', hint: 'Show what a step costs, stage by stage' },
} as const

export type Switches = Partial<Record<keyof typeof SWITCHES, boolean>>

export const Switched: Context<Switches> = createContext<Switches>({})

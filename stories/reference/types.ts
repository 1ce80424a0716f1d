export interface PropDoc {
  name: string
  /** As it is written in the source. */
  type: string
  required: boolean
  /** Markdown. */
  description: string
  /** What its `@default` says. */
  fallback?: string
}

export interface ComponentDoc {
  name: string
  description: string
  props: PropDoc[]
}

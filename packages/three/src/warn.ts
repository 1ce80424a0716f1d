declare const process: { env: { NODE_ENV?: string } }

/** Tells a developer of a likely mistake. A production build says nothing. */
export function warn(message: string): void {
  if (!inProduction()) console.warn(`drapery: ${message}`)
}

function inProduction(): boolean {
  // Bundlers replace this very expression. Without one, a page has no `process`.
  try {
    return process.env.NODE_ENV === 'production'
  } catch {
    return false
  }
}

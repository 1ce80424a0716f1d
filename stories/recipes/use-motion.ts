import { type RefObject, useEffect, useState, useSyncExternalStore } from 'react'

const REDUCED_MOTION = '(prefers-reduced-motion: reduce)'

function watchPreference(onChange: () => void): () => void {
  const query = matchMedia(REDUCED_MOTION)
  query.addEventListener('change', onChange)
  return () => query.removeEventListener('change', onChange)
}

/** Whether the reader asks for less motion. They may do so while the page is open. */
export function useReducedMotion(): boolean {
  return useSyncExternalStore(
    watchPreference,
    () => matchMedia(REDUCED_MOTION).matches,
    () => false,
  )
}

/** Whether an element's decoration should move: it is on screen, and its reader has not asked for less motion. */
export function useMotion(element: RefObject<Element | null>): boolean {
  const [onScreen, setOnScreen] = useState(true)
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setOnScreen(!!entries.at(-1)?.isIntersecting))
    if (element.current) observer.observe(element.current)
    return () => observer.disconnect()
  }, [element])
  return !useReducedMotion() && onScreen
}

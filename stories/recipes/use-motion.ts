import { type RefObject, useEffect, useState } from 'react'

/** Whether an element's decoration should move: it is on screen, and its reader has not asked for less motion. */
export function useMotion(element: RefObject<Element | null>): boolean {
  const [moves, setMoves] = useState(true)
  useEffect(() => {
    const calm = matchMedia('(prefers-reduced-motion: reduce)')
    const observer = new IntersectionObserver((entries) => setMoves(!!entries.at(-1)?.isIntersecting && !calm.matches))
    if (element.current) observer.observe(element.current)
    return () => observer.disconnect()
  }, [element])
  return moves
}

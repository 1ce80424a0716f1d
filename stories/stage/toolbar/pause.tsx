import { useThree } from '@react-three/fiber'
import { useLayoutEffect } from 'react'

/** Stops fiber's clock, and with it every world and every animation. Frames go on, so the camera still turns. */
export function Pause(): null {
  const clock = useThree((state) => state.clock)
  useLayoutEffect(() => {
    clock.stop()
    return () => {
      const { elapsedTime } = clock
      clock.start()
      clock.elapsedTime = elapsedTime
    }
  }, [clock])
  return null
}

import { type CanvasProps, Canvas as FiberCanvas } from '@react-three/fiber'
import { type ReactElement, use, useRef } from 'react'
import { NeutralToneMapping } from 'three'
import { Driven, Driver } from './driver.js'
import { Overlays } from './toolbar/overlays.js'
import { Pause } from './toolbar/pause.js'
import { Statistics, StatisticsPanel } from './toolbar/statistics.js'
import { Switched } from './toolbar/switches.js'

/** Fiber's Canvas with soft shadows and true colours, which obeys the toolbar, and the driver of tests and screenshots. */
export function Canvas({ children, ...props }: CanvasProps): ReactElement {
  const driven = use(Driven)
  const { spheres, wireframe, paused, statistics } = use(Switched)
  const panel = useRef<HTMLPreElement>(null)
  return (
    <>
      <FiberCanvas
        shadows="variance"
        gl={{ toneMapping: NeutralToneMapping, preserveDrawingBuffer: driven }}
        {...props}
        frameloop={driven ? 'never' : props.frameloop}
      >
        {children}
        {(spheres || wireframe) && <Overlays />}
        {statistics && <Statistics into={panel} />}
        {driven ? <Driver /> : paused && <Pause />}
      </FiberCanvas>
      {statistics && <StatisticsPanel ref={panel} />}
    </>
  )
}

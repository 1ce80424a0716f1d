import { fireEvent } from '@testing-library/react'
import { SIZE, type Stage } from './stage.js'

/** Sends a pointer event at a place in the world. */
export function point(stage: Stage, type: keyof typeof fireEvent, x: number, y: number, more: object = {}): void {
  const canvas = stage.state().gl.domElement
  const { left, top } = canvas.getBoundingClientRect()
  const place = { clientX: left + ((1 + x) * SIZE) / 2, clientY: top + ((1 - y) * SIZE) / 2 }
  const buttons = /Up|Cancel/.test(type) ? 0 : 1
  fireEvent[type](canvas, { pointerId: 1, pointerType: 'mouse', buttons, ...place, ...more })
}

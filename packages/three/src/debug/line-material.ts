import { type Camera, LessDepth, LineBasicMaterial, type Matrix4, type OrthographicCamera } from 'three'

/** Each end keeps this share of its way from the eye. */
const LIFT: number = 0.996

/** Draws a `LineGeometry`. A segment that is there twice fails the depth test the second time, and is no brighter. */
export function lineMaterial(): LineBasicMaterial {
  return new LineBasicMaterial({
    vertexColors: true,
    toneMapped: false,
    fog: false,
    transparent: true,
    depthFunc: LessDepth,
  })
}

/** Makes `matrix` one that moves nothing on the screen, and lifts lines in world space out of the cloth. */
export function liftTowards(camera: Camera, matrix: Matrix4): void {
  const across = (camera as OrthographicCamera).isOrthographicCamera ? 1 : LIFT
  matrix.makeScale(across, across, LIFT).premultiply(camera.matrixWorld).multiply(camera.matrixWorldInverse)
}

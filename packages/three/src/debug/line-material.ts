import { LessDepth, ShaderMaterial } from 'three'

// Each end comes 0.4% of the way to the eye. That moves nothing on the screen, and lifts the lines out of the cloth.
const vertexShader: string = `
#include <common>
#include <logdepthbuf_pars_vertex>
attribute vec3 end;
attribute vec3 tint;
varying vec3 shade;
void main() {
  vec3 point = (viewMatrix * vec4(end, 1.)).xyz;
  point -= .004 * (isOrthographic ? vec3(0., 0., point.z) : point);
  gl_Position = projectionMatrix * vec4(point, 1.);
  shade = tint * tint;
  #include <logdepthbuf_vertex>
}`

const fragmentShader: string = `
#include <logdepthbuf_pars_fragment>
uniform float opacity;
varying vec3 shade;
void main() {
  gl_FragColor = vec4(shade, opacity);
  #include <logdepthbuf_fragment>
  #include <colorspace_fragment>
}`

/** Draws a `LineGeometry`. A segment that is there twice fails the depth test the second time, and is no brighter. */
export function lineMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { opacity: { value: 1 } },
    transparent: true,
    depthFunc: LessDepth,
  })
}

import { ShaderMaterial } from 'three'

// Each sphere is a square that faces the camera, touches the sphere's near side and just covers its outline.
const vertexShader: string = `
#include <common>
#include <logdepthbuf_pars_vertex>
attribute vec2 corner;
attribute vec4 sphere;
attribute float level;
varying vec2 place;
varying vec3 tint;
void main() {
  vec3 centre = (viewMatrix * vec4(sphere.xyz, 1.)).xyz;
  float r = sphere.w, d = length(centre);
  vec3 ray = isOrthographic ? vec3(0., 0., -1.) : centre / d;
  float outline = isOrthographic ? r : r * sqrt(max(d - r, 0.) / (d + r));
  vec3 side = normalize(cross(ray, vec3(0., 1., 1e-4)));
  vec3 point = centre - r * ray + outline * (corner.x * side + corner.y * cross(side, ray));
  gl_Position = projectionMatrix * vec4(point, 1.);
  place = corner;
  vec3 deep = mix(vec3(.25, .55, 1.), vec3(.15, .95, .8), 2. * level - 1.);
  vec3 shallow = mix(vec3(.85, .35, 1.), vec3(.25, .55, 1.), 2. * level);
  tint = level < 0. ? vec3(1., .7, .1) : level < .5 ? shallow : deep;
  #include <logdepthbuf_vertex>
}`

// A bright line about a pixel wide at any distance, which reads on dark cloth, and inside it a dark one, which reads
// on pale cloth. Further in is a faint sheen, such as a bubble has at its rim.
const fragmentShader: string = `
#include <logdepthbuf_pars_fragment>
uniform float opacity;
varying vec2 place;
varying vec3 tint;
void main() {
  float r = length(place), pixel = length(vec2(dFdx(r), dFdy(r)));
  if (r > 1.) discard;
  float inwards = (1. - r) / pixel;
  float line = clamp(min(inwards, 3. - inwards) * 1.5, 0., 1.);
  float sheen = .16 * pow(r, 8.);
  float dark = clamp(2. * inwards - 2.5, 0., 1.) * step(sheen, line);
  vec3 colour = tint * mix(1., .12, dark);
  gl_FragColor = vec4(colour * colour, opacity * max(line, sheen));
  #include <logdepthbuf_fragment>
  #include <colorspace_fragment>
}`

/** Draws spheres as rings. `level` runs from violet at 0 through blue to mint at 1; below 0 it is amber. */
export function ringMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { opacity: { value: 1 } },
    transparent: true,
    depthWrite: false,
  })
}

import { DoubleSide, NoBlending, ShaderMaterial } from 'three'

const vertexShader: string = `
varying vec2 place;
varying vec3 facing;
void main() {
  place = uv;
  facing = normal;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.);
}`

// Light is measured against what flat cloth gets, so flat cloth has the picture's own values, with no tone mapping
// and no change of colour space. Folds deepen the colour, as light bounces in them, and their sheen shows on black.
const fragmentShader: string = `
uniform sampler2D picture;
varying vec2 place;
varying vec3 facing;
const vec3 LIGHT = vec3(-.74, .42, .52);
const vec3 SHADE = vec3(.24, .23, .28);
void main() {
  vec4 ink = texture2D(picture, place);
  if (ink.a < .004) discard;
  vec3 normal = normalize(gl_FrontFacing ? facing : -facing);
  float light = dot(normal, LIGHT) - LIGHT.z;
  float shade = 1. - exp(2.6 * min(light, 0.));
  float sheen = 1. - exp(-3. * max(light, 0.));
  vec3 colour = gl_FrontFacing ? ink.rgb : mix(ink.rgb, vec3(.9 * ink.a), .3);
  colour *= mix(vec3(1.), SHADE + .32 * ink.rgb, shade);
  colour += sheen * (ink.a - colour) * (.45 * colour + .2 * sheen);
  gl_FragColor = vec4(colour, ink.a);
}`

/** Draws cloth with the uniform `picture` on it, whose alpha is premultiplied, as a canvas's is. */
export function pictureMaterial(): ShaderMaterial {
  const uniforms = { picture: { value: null } }
  return new ShaderMaterial({ vertexShader, fragmentShader, uniforms, side: DoubleSide, blending: NoBlending })
}

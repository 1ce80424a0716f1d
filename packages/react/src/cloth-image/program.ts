/** The geometry's attributes, in the order of their locations in the vertex shader. */
export const ATTRIBUTES = ['position', 'normal', 'uv'] as const

const VERTEX_SHADER: string = /* glsl */ `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
uniform mat4 modelViewProjection;
out vec2 vUv;
out vec3 vNormal;
void main() {
  // A canvas's rows run downwards.
  vUv = vec2(uv.x, 1. - uv.y);
  vNormal = normal;
  gl_Position = modelViewProjection * vec4(position, 1.);
}`

// Light is measured against what flat cloth gets, so flat cloth has the picture's own values, with no tone mapping
// and no change of colour space. Folds deepen the colour, as light bounces in them, and their sheen shows on black.
const FRAGMENT_SHADER: string = /* glsl */ `#version 300 es
precision highp float;
uniform sampler2D picture;
in vec2 vUv;
in vec3 vNormal;
out vec4 fragment;
const vec3 LIGHT = vec3(-.74, .42, .52);
const vec3 SHADE = vec3(.24, .23, .28);
void main() {
  vec4 texel = texture(picture, vUv);
  if (texel.a < .004) discard;
  vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
  float light = dot(normal, LIGHT) - LIGHT.z;
  float shade = 1. - exp(2.6 * min(light, 0.));
  float sheen = 1. - exp(-3. * max(light, 0.));
  vec3 colour = gl_FrontFacing ? texel.rgb : mix(texel.rgb, vec3(.9 * texel.a), .3);
  colour *= mix(vec3(1.), SHADE + .32 * texel.rgb, shade);
  colour += sheen * (texel.a - colour) * (.45 * colour + .2 * sheen);
  fragment = vec4(colour, texel.a);
}`

/** Links the program that draws cloth with a picture on it, whose alpha is premultiplied. Tells why if it cannot. */
export function linkProgram(gl: WebGL2RenderingContext): WebGLProgram | null {
  const program = gl.createProgram()
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ] as const) {
    const shader = gl.createShader(type)
    if (!shader) return null
    gl.shaderSource(shader, source)
    gl.compileShader(shader)
    gl.attachShader(program, shader)
    gl.deleteShader(shader)
  }
  gl.linkProgram(program)
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program
  if (!gl.isContextLost()) console.warn(`<ClothImage> shows plain images. ${gl.getProgramInfoLog(program)}`)
  return null
}

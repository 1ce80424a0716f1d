import { DataTexture, FloatType, Matrix3, RGBAFormat, type Texture } from 'three'

/** Texels in a row of each texture. */
export const ROW: number = 1024

/** The overlay's colour for each level of a wisp, as square roots of linear RGB. */
export const LEVEL_TINTS: [number, number, number][] = [
  [0.3, 0.58, 1],
  [0.3, 0.92, 0.68],
  [1, 0.72, 0.2],
  [1, 0.3, 0.3],
]

/** What every drawing of one hair shares. */
export interface StrandUniforms {
  strandPoints: { value: Texture }
  guideTurns: { value: Texture }
  guideSurface: { value: Texture }
  pointsPerGuide: { value: number }
  strandsPerGuide: { value: number }
  /** From the rigid frame of the head, in metres, to that of the mesh. */
  headToLocal: { value: Matrix3 }
  spacing: { value: number }
  viewportHeight: { value: number }
}

/** Each texture starts as a placeholder of its own, since `WebGPURenderer` merges the bindings of equal ones. */
export function strandUniforms(): StrandUniforms {
  return {
    strandPoints: { value: new DataTexture() },
    guideTurns: { value: new DataTexture() },
    guideSurface: { value: new DataTexture() },
    pointsPerGuide: { value: 2 },
    strandsPerGuide: { value: 1 },
    headToLocal: { value: new Matrix3() },
    spacing: { value: 0 },
    viewportHeight: { value: 1 },
  }
}

/** A texture of four floats for each of `count` points, and the part of its data that they fill. */
export function pointTexture(count: number): [DataTexture, Float32Array] {
  const rows = Math.ceil(count / ROW)
  const data = new Float32Array(4 * ROW * rows)
  const texture = new DataTexture(data, ROW, rows, RGBAFormat, FloatType)
  texture.needsUpdate = true
  return [texture, data.subarray(0, 4 * count)]
}

/** Vertex shader code that reads strands, and turns a line to the camera as a ribbon. */
export const STRAND_GLSL: string = /* glsl */ `
const int ROW = ${ROW};
attribute vec2 strip;
uniform highp sampler2D strandPoints, guideTurns, guideSurface;
uniform int pointsPerGuide, strandsPerGuide;
uniform mat3 headToLocal;
uniform float spacing, viewportHeight;

vec4 pointOf(highp sampler2D map, int line, int point) {
  int at = line * pointsPerGuide + clamp(point, 0, pointsPerGuide - 1);
  return texelFetch(map, ivec2(at % ROW, at / ROW), 0);
}

vec3 unit(vec3 v) { return v * inversesqrt(dot(v, v) + 1e-30); }

vec3 rotate(vec4 q, vec3 v) { return v + 2. * cross(q.xyz, cross(q.xyz, v) + q.w * v); }

// The Catmull-Rom spline through a strand, f of the way from point i to the next.
void spline(int strand, int i, float f, out vec3 point, out vec3 slope) {
  vec3 b = pointOf(strandPoints, strand, i).xyz, c = pointOf(strandPoints, strand, i + 1).xyz;
  vec3 a = i > 0 ? pointOf(strandPoints, strand, i - 1).xyz : 2. * b - c;
  vec3 d = i + 2 < pointsPerGuide ? pointOf(strandPoints, strand, i + 2).xyz : 2. * c - b;
  vec3 linear = c - a, square = 2. * a - 5. * b + 4. * c - d, cube = 3. * (b - c) + d - a;
  point = b + .5 * f * (linear + f * (square + f * cube));
  slope = .5 * linear + f * (square + 1.5 * f * cube);
}

// The edge of a ribbon that is at least some pixels wide, in the frame of the mesh.
vec3 ribbonEdge(vec3 point, vec3 tangent, float width, float pixels, float side) {
  mat3 toView = mat3(modelViewMatrix) * headToLocal;
  vec3 seen = toView * point + modelViewMatrix[3].xyz;
  bool perspective = isPerspectiveMatrix(projectionMatrix);
  float pixel = 2. * (perspective ? abs(seen.z) : 1.) / (abs(projectionMatrix[1][1]) * viewportHeight);
  vec3 across = unit(cross(toView * tangent, perspective ? seen : vec3(0., 0., -1.)) * toView);
  return headToLocal * (point + .5 * side * max(width, pixels * pixel) * across);
}`

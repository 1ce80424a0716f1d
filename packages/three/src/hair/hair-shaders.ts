/** The uniforms that shape and light each drawn hair. Lengths are in metres, and the rest are the options' values. */
export type FibreUniforms = Record<
  'hairWidth' | 'hairLength' | 'headSize' | 'curl' | 'clump' | 'frizz' | 'shine',
  { value: number }
>

/** Vertex shader code that places a point of one drawn hair. It comes after `STRAND_GLSL`. */
export const PLACE_GLSL: string = /* glsl */ `
attribute vec4 follows, own, lock;
uniform float hairWidth, hairLength, headSize, clump, frizz, curl;

struct HairPoint { vec3 edge; vec3 tangent; vec3 outward; vec3 tint; float light; float tilt; };

// Four numbers from 0 to 1 for a seed.
vec4 random4(float seed, uint salt) {
  uvec4 bits = (uint(seed * 16777216.) + salt * 0x632be5abu) * uvec4(0x9e3779b1u, 0x85ebca6bu, 0xc2b2ae35u, 0x27d4eb2fu);
  bits = (bits ^ (bits >> 15)) * 0x2c1b3c6du;
  return vec4((bits ^ (bits >> 13)) >> 8) / 16777216.;
}

// v, turned by the least rotation that takes a to b.
vec3 transport(vec3 v, vec3 a, vec3 b) {
  vec3 halfway = a + b;
  return v - dot(v, halfway) / max(1. + dot(a, b), .05) * halfway + 2. * dot(v, a) * b;
}

HairPoint placeHair() {
  vec4 hair = random4(own.w, 0u), stray = random4(own.w, 1u), tuft = random4(lock.w, 2u), sway = random4(lock.w, 3u);
  int guide = int(follows.x), strand = int(follows.w);
  float flyaway = step(1. - .06 * frizz, stray.w);

  // Hairs and locks end early by different amounts, so the ends form no hard line.
  float t = strip.x * (1. - .32 * hair.x * sqrt(hair.x)) * (1. - .1 * tuft.x) * (1. - .6 * flyaway * hair.y);
  float along = t * float(pointsPerGuide - 1), fromRoot = t * hairLength / headSize;
  int i = min(int(along), pointsPerGuide - 2);
  float f = along - float(i);

  vec3 point, slope, otherPoint, otherSlope;
  spline(guide * strandsPerGuide + strand, i, f, point, slope);
  spline(int(follows.y) * strandsPerGuide + strand, i, f, otherPoint, otherSlope);
  float ringlet = curl * smoothstep(0., .6, fromRoot);
  float weight = follows.z * (1. - ringlet);
  point = mix(point, otherPoint, weight);
  slope = mix(slope, otherSlope, weight);

  // The root's offset from its guide turns with the head's surface, so that the hair keeps its height above it.
  vec4 surface = mix(pointOf(guideSurface, guide, i), pointOf(guideSurface, guide, i + 1), f);
  vec3 outward = unit(surface.xyz);
  float gather = min(1.5 * clump * smoothstep(0., 1., t) * (.5 + hair.y), .95) * (1. - flyaway);
  vec3 offset = mix(own.xyz, lock.xyz * (1. - .5 * clump * t), gather) * (1. - .55 * ringlet);
  offset = transport(offset, pointOf(guideSurface, guide, 0).xyz, outward);

  float looseness = smoothstep(0., .5, fromRoot);
  float lift = mix(hair.z, tuft.y, .55);
  vec3 wander = sin(6.283 * sway.xyz + fromRoot * (1. + 1.5 * sway.wzx)) * .022;
  vec3 phase = 6.283 * stray.xyz + fromRoot * (2. + 4. * stray.yzx);
  float amplitude = frizz * (.02 + .04 * t + .07 * ringlet) + flyaway * .08 * strip.x;
  wander += sin(phase) * amplitude;
  // The part of the noise that points into the head is taken away.
  wander += outward * (max(-dot(wander, outward), 0.) + .06 * lift);
  offset += looseness * headSize * wander;

  vec4 before = pointOf(guideTurns, guide, i), after = pointOf(guideTurns, guide, i + 1);
  vec4 turn = normalize(mix(before, dot(before, after) < 0. ? -after : after, f));

  HairPoint result;
  result.tangent = unit(unit(slope) + looseness * amplitude * 3. * cos(phase));
  result.outward = rotate(turn, outward);
  float taper = (1. - .85 * smoothstep(.55, 1., strip.x)) * (1. - .6 * flyaway);
  // Roots are wider, and stand for the many hairs that would hide the scalp. Much under a pixel, a line breaks into dots.
  float width = hairWidth * taper * mix(2.2, 1., smoothstep(0., .45, fromRoot));
  result.edge = ribbonEdge(point + rotate(turn, offset), result.tangent, width, mix(.38, .72, taper), strip.y);
  result.light = surface.w * mix(.45, 1., smoothstep(.1, .75, max(lift, flyaway))) * mix(.6, 1., smoothstep(0., .35, fromRoot));
  // Tips are bleached a little, and a lighter hair is a yellower one.
  float shade = .75 * (hair.w - .5) + .5 * (tuft.z - .5) + .3 * (t - .4);
  result.tint = exp(shade * vec3(.9, 1., 1.1));
  result.tilt = .16 * (tuft.w - .5) + .12 * (stray.x - .5);
  return result;
}`

export const VARYINGS_GLSL: string = /* glsl */ `
varying vec4 vHairTangent;
varying vec4 vHairTint;`

/**
 * Fragment shader code that replaces three's surface lighting. After Kajiya and Kay (1989), a fibre reflects into a
 * cone about its tangent. Its scales tilt a white lobe towards the root, and one that has been through the pigment
 * towards the tip (Marschner et al. 2003). The normal is that of the whole hair, which shades itself.
 */
export const LIGHT_GLSL: string = /* glsl */ `
uniform float shine;

float lobe(vec3 tangent, vec3 halfway, float tilt, float spread) {
  float off = (dot(tangent, halfway) - tilt - vHairTangent.w) / spread;
  return exp(-.5 * off * off);
}

void hairDirect(IncidentLight light, vec3 position, vec3 normal, vec3 view, vec3 coat, PhysicalMaterial material, inout ReflectedLight reflected) {
  vec3 tangent = normalize(vHairTangent.xyz), halfway = normalize(light.direction + view + 1e-6);
  float along = dot(tangent, light.direction), across = sqrt(saturate(1. - along * along));
  float reach = saturate(.62 * dot(normal, light.direction) + .38);
  vec3 arriving = light.color * reach * vHairTint.a * RECIPROCAL_PI;
  vec3 pigment = material.diffuseColor;
  float spread = .16 * material.roughness;
  vec3 white = mix(vec3(.55), sqrt(pigment), .35) * lobe(tangent, halfway, -.05, spread);
  vec3 coloured = 1.3 * pigment * lobe(tangent, halfway, .14, 2.2 * spread);
  // Light from behind comes through the rim.
  float through = pow4(saturate(-dot(light.direction, view))) * (1. - abs(dot(normal, view)));
  reflected.directDiffuse += pigment * (arriving * mix(.3, .85, across) + .3 * through * light.color);
  reflected.directSpecular += 2. * shine * arriving * vHairTint.a * (white + coloured);
}

void hairAmbient(vec3 irradiance, vec3 position, vec3 normal, vec3 view, vec3 coat, PhysicalMaterial material, inout ReflectedLight reflected) {
  vec3 tangent = normalize(vHairTangent.xyz);
  vec3 arriving = irradiance * vHairTint.a * RECIPROCAL_PI;
  reflected.indirectDiffuse += .85 * arriving * material.diffuseColor;
  // Even light has no highlight of its own, and would leave hair dull.
  reflected.indirectSpecular += .12 * shine * arriving * sqrt(material.diffuseColor) * lobe(tangent, view, 0., .2);
}

void hairEnvironment(vec3 radiance, vec3 coatRadiance, vec3 position, vec3 normal, vec3 view, vec3 coat, PhysicalMaterial material, inout ReflectedLight reflected) {
  reflected.indirectSpecular += shine * radiance * pow2(vHairTint.a) * (.08 + .25 * material.diffuseColor);
}

// Before r188, three passes the environment's diffuse light here, and not with the ambient light.
void hairEnvironment(vec3 radiance, vec3 irradiance, vec3 coatRadiance, vec3 position, vec3 normal, vec3 view, vec3 coat, PhysicalMaterial material, inout ReflectedLight reflected) {
  reflected.indirectDiffuse += .85 * irradiance * vHairTint.a * RECIPROCAL_PI * material.diffuseColor;
  hairEnvironment(radiance, coatRadiance, position, normal, view, coat, material, reflected);
}

#undef RE_Direct
#undef RE_IndirectDiffuse
#undef RE_IndirectSpecular
#define RE_Direct hairDirect
#define RE_IndirectDiffuse hairAmbient
#define RE_IndirectSpecular hairEnvironment`

/** In the lit vertex shader, once `hair` is placed. The normal leans to the eye, since a fibre is round. */
export const NORMAL_GLSL: string = /* glsl */ `
mat3 headToView = mat3(modelViewMatrix) * headToLocal;
vec3 fibre = unit(headToView * hair.tangent), outside = unit(headToView * hair.outward);
// Hair that is seen from the side of the head is shaded by the hair outside it.
float inside = smoothstep(0., .6, -outside.z);
outside = unit(outside + vec3(0., 0., .3 + 1.2 * inside));
vec3 transformedNormal = unit(outside - fibre * (.75 * dot(outside, fibre) + hair.tilt));
vHairTangent = vec4(fibre, hair.tilt);
vHairTint = vec4(hair.tint, hair.light * (1. - .4 * inside));`

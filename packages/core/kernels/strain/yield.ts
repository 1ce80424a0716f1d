// Thickness and friction give way first. Every kind of contact asks here what is left of them for a particle.
import { plus } from '../lib/lanes'
import { clamp, dot, fmax, fmin, length, withW, wOf } from '../lib/point'
import { Body } from '../records/body'
import { COMPRESSED, CONTACT_STRAIN, HARD_STRAIN, MIN_GAP, SOFT_STRAIN } from '../records/tolerances'

/** Two contacts squeeze a particle if the cosine between their normals is under this. */
const OPPOSED: f32 = -0.5
/** 1/s², times the length of an edge. Easing stops where cloth pulls back harder, so what has no way out can rest. */
const MAX_EASING_LOAD: f32 = 9000
/** The share of an edge's length by which one end is eased in a substep, at most. */
const MAX_EASING_STRAIN: f32 = 0.15
/** 1/s²: the stiffness of cloth across its thickness, over its mass. For cotton, a millimetre is 4.5 kPa. */
const SQUEEZE_STIFFNESS: f32 = 3e7
/** Seconds. Cloth whose room is to close within this time loses its friction, so as to slide out first. */
const CRUSH_TIME: f32 = 0.02
/** Substeps for which a squeeze counts. The contacts of one particle do not always come in turns. */
const SQUEEZE_MEMORY: i32 = 3
/** Thicknesses that the springs may pull a gripped particle in a substep. */
const MAX_GRIP_SLIP: f32 = 0.5
/** The most by which the load that stops easing rises, as a particle comes near to crossing. */
const MAX_RESISTANCE: f32 = 8

/** The share of its friction that a particle has. */
export function frictionShare(body: Body, particle: i32): f32 {
  const touch = body.touchOf(particle)
  if (body.serial - touch.crushedAt <= SQUEEZE_MEMORY) return 0
  if (touch.strainedAt !== body.serial) return 1
  if (roomOf(body, particle) === Infinity) return fade(touch.strain, SOFT_STRAIN, CONTACT_STRAIN)
  // A grip between two surfaces is friction doing its job. It holds until more substeps can do no more.
  return body.exhausted ? fade(touch.strain, CONTACT_STRAIN, HARD_STRAIN) : 1
}

function fade(strain: f32, from: f32, to: f32): f32 {
  return clamp((to - strain) / (to - from), 0, 1)
}

/**
 * Notes that a particle starts this substep nearer than its gap to a surface, which comes `advance` metres towards it.
 * Two such that face each other share the room.
 */
export function noteCompression(body: Body, particle: i32, normal: v128, height: f32, advance: f32): void {
  const touch = body.touchOf(particle)
  const room = (height + wOf(touch.compression)) / 2
  if (isOpposed(body, particle, normal) && room < COMPRESSED * body.thickness) {
    touch.room = room
    touch.squeezedAt = body.serial
    // Two surfaces that travel together advance along normals that are not quite opposite.
    const together = length(plus(normal, touch.compression)) * body.drivingSpeed * body.substep
    if ((advance + touch.advance - together) * CRUSH_TIME > 2 * fmax(room, MIN_GAP) * body.substep)
      touch.crushedAt = body.serial
  }
  touch.compression = withW(normal, height)
  touch.advance = advance
  touch.compressedAt = body.compressedAt = body.serial
}

/** Says where the contact that was noted last leaves the particle. */
export function noteHeight(body: Body, particle: i32, height: f32): void {
  const touch = body.touchOf(particle)
  touch.compression = withW(touch.compression, height)
}

/** The most height that a particle can have over a surface: Infinity, unless it is squeezed. */
export function roomOf(body: Body, particle: i32): f32 {
  const touch = body.touchOf(particle)
  return body.serial - touch.squeezedAt <= SQUEEZE_MEMORY ? touch.room : Infinity
}

/** The height that a squeezed particle is given. It is eased only from far off the middle, or it would creep aside. */
export function squeezedHeight(height: f32, room: f32): f32 {
  return fmin(room, fmax(height, room / 2))
}

/** Metres of push that friction may count on, for a particle that is squeezed from its gap into some room. */
export function squeezingPush(body: Body, gap: f32, room: f32): f32 {
  return SQUEEZE_STIFFNESS * body.substep * body.substep * fmax(0, gap - room)
}

/** Asks for more substeps if a grip draws a particle back so far that it would leave a curved pad. */
export function noteGrip(body: Body, drawn: f32): void {
  body.strain = fmax(body.strain, SOFT_STRAIN * sqrt<f32>(fmin(drawn / (MAX_GRIP_SLIP * body.thickness + MIN_GAP), 4)))
}

/** Metres of an easing that a particle at some height can take, when the cloth has pulled it `load` metres deeper. */
export function easingUnder(body: Body, particle: i32, easing: f32, load: f32, height: f32): f32 {
  // The nearer it is to crossing, the harder it resists.
  const resistance: f32 = height > 0 ? clamp(body.thickness / height, 1, MAX_RESISTANCE) : 1
  // A ball has no edges, and goes by its radius.
  const edge = body.triangleCount > 0 ? fmax(body.touchOf(particle).shortestEdge, body.sliver / 2) : body.cell
  const maxLoad = resistance * MAX_EASING_LOAD * edge * body.substep * body.substep
  return fmin(easing, MAX_EASING_STRAIN * edge) * clamp(1 - load / maxLoad, 0, 1)
}

/** Whether a contact that faces this normal has found the particle compressed, in this substep or the last. */
export function isOpposed(body: Body, particle: i32, normal: v128): bool {
  const touch = body.touchOf(particle)
  return body.serial - touch.compressedAt <= 1 && dot(normal, touch.compression) < OPPOSED
}

import { MathUtils, Vector3 } from 'three'
import { lengthOf, MAX_POINTS, POINTS_PER_TURN } from './polyline.js'

const { lerp, smoothstep } = MathUtils

/** In head radii: the length of a turn of the loosest wave and of the tightest ringlet, and their radius. */
const WAVE_PITCH: number = 1.9
const RINGLET_PITCH: number = 0.3
const WAVE_RADIUS: number = 0.115
const RINGLET_RADIUS: number = 0.075
/** In head radii from the root: where a curl has its full radius. */
const ONSET: number = 0.7

/** A helix, in metres. */
interface Curl {
  pitch: number
  radius: number
  onset: number
  /** From 0, for waves that keep in step with their neighbours, to 1. */
  disorder: number
}

/** The helix for a `curl` from 0 to 1, loosened if a guide of this length would not have the points for it. */
export function curlOf(curl: number, size: number, length: number): Curl {
  const pitch = size * WAVE_PITCH * (RINGLET_PITCH / WAVE_PITCH) ** curl
  return {
    pitch: Math.max(pitch, (length * POINTS_PER_TURN) / (MAX_POINTS - 1)),
    radius: size * lerp(WAVE_RADIUS, RINGLET_RADIUS, curl) * Math.min(curl / 0.3, 1),
    onset: Math.min(ONSET * size, length / 3),
    disorder: smoothstep(curl, 0.1, 0.8),
  }
}

/** Winds evenly spaced points about their line. The helix lies outside the line, so that it stays off the head. */
export function wind(line: Vector3[], outwards: Vector3[], curl: Curl, random: () => number): Vector3[] {
  const { disorder } = curl
  const step = lengthOf(line) / (line.length - 1)
  const pitch = curl.pitch * (1 + 0.45 * disorder * random())
  const girth = curl.radius * (1 + 0.5 * disorder * (random() - 0.5))
  const tip = line[line.length - 1]
  const hand = tip.x < line[0].x ? -1 : 1
  // Counted from the tip's height, so that hanging waves line up.
  const phase = (0.15 + disorder) * random() - tip.y / curl.pitch
  const [along, out, across] = [new Vector3(), new Vector3(), new Vector3()]
  return line.map((point, i) => {
    along.subVectors(line[Math.min(i + 1, line.length - 1)], line[Math.max(i - 1, 0)])
    across.crossVectors(along, outwards[i]).normalize()
    out.crossVectors(across, along).normalize()
    const angle = 2 * Math.PI * (phase - ((line.length - 1 - i) * step) / pitch)
    const radius = girth * smoothstep(i * step, 0, curl.onset)
    return point
      .clone()
      .addScaledVector(out, radius * lerp(0.6, 1, disorder) * (1 + Math.cos(angle)))
      .addScaledVector(across, hand * radius * Math.sin(angle))
  })
}

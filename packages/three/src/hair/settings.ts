import { Color, MathUtils } from 'three'
import {
  checkBoolean,
  checkNumber,
  DraperyError,
  HAIR_OPTIONS,
  HAIR_RANGES,
  type HairSettings,
  invalid,
  MAX_SETTLE,
  sameValues,
  unknownName,
} from '#core'
import { defaultsOf, merge, pickOptions, type Settings, signature } from '../options.js'
import { readGuides } from './read-guides.js'
import type { HairMeshOptions, Strands } from './types.js'

/** Binding hairs to guides takes their product in time: some seconds at both limits. */
const MAX_COUNT: number = 200_000
const MAX_GUIDES: number = 2000
/** Metres. */
const MIN_LENGTH: number = 1e-4
const MAX_LENGTH: number = 1000
/** The bending length at a stiffness of 0 and of 1, and the clearance, in head radii. */
const LIMP: number = 0.2
const WIRY: number = 4
export const CLEARANCE: number = 0.03
const MODELS: readonly string[] = ['rods', 'wisps']
const SHARES = ['curl', 'volume', 'stiffness', 'clump', 'frizz', 'shine'] as const

/** Checked options, in which guides have been read. */
export type HairRequest = Omit<Settings<HairMeshOptions>, 'guides'> & { guides: Strands | null }

/** `stiffness` stands for the core's `bendingLength`. */
export const HAIR_DEFAULTS: HairRequest = /* @__PURE__ */ defaultsOf(HAIR_OPTIONS, ['bendingLength'], {
  guides: null,
  length: null,
  curl: 0,
  volume: 0.4,
  parting: 0.25,
  guideCount: null,
  model: 'rods',
  wisps: null,
  stiffness: 0.4,
  thickness: null,
  collider: true,
  settle: 0,
  count: 10_000,
  color: '#5c4030',
  width: null,
  clump: 0.5,
  frizz: 0.3,
  shine: 0.5,
  onError: null,
})

function checkLimit(name: string, count: number, least: number, limit: number): void {
  if (!Number.isInteger(count) || count < least) throw invalid(name, count, `a whole number from ${least}`)
  if (count > limit) throw new DraperyError('limit-exceeded', `${name} is ${count}, but the limit is ${limit}.`)
}

/** `before` with `options` laid over it. Equal guides keep their identity. What only the core can judge is left to it. */
export function readRequest(before: HairRequest, { guides, ...options }: HairMeshOptions): HairRequest {
  const request = merge<HairRequest>('hair option', before, options)
  const { parting, model, color, wisps } = request
  for (const name of SHARES) checkNumber(name, request[name], 0, 1)
  checkNumber('parting', parting, -1, 1)
  if (!MODELS.includes(model)) throw unknownName('model', model, MODELS)
  if (typeof wisps !== 'object') throw invalid('wisps', wisps, 'an object, such as { levels: 3 }')
  if (!(typeof color === 'string' || Number.isFinite(color) || color instanceof Color))
    throw invalid('color', color, 'a CSS colour, a hexadecimal number or a Color')
  if (request.length !== null) checkNumber('length', request.length, MIN_LENGTH, MAX_LENGTH)
  if (request.width !== null) checkNumber('width', request.width, 0, MAX_LENGTH)
  // The core would refuse it only in the first frame.
  checkNumber('settle', request.settle, 0, MAX_SETTLE)
  checkBoolean('collider', request.collider)
  checkLimit('count', request.count, 0, MAX_COUNT)
  if (request.guideCount !== null) checkLimit('guideCount', request.guideCount, 1, MAX_GUIDES)
  if (guides !== undefined) {
    const read = guides === null ? null : readGuides(guides, MAX_GUIDES)
    request.guides = sameValues(read, before.guides) ? before.guides : read
  }
  return request
}

/** Text that is equal for requests between which hair can change without being grown again, given the same guides. */
export function restartKey({ guides, length, curl, volume, parting, guideCount, model, wisps }: HairRequest): string {
  return signature([model, model === 'wisps' && wisps, !guides && [length, curl, volume, parting, guideCount]])
}

/** The core's settings, for a head of radius `size`. */
export function physicsOf(request: HairRequest, size: number): HairSettings {
  const { stiffness, thickness } = request
  const bendingLength = MathUtils.clamp(size * LIMP * (WIRY / LIMP) ** stiffness, ...HAIR_RANGES.bendingLength)
  return {
    ...pickOptions(HAIR_OPTIONS, request),
    bendingLength,
    thickness: thickness ?? MathUtils.clamp(CLEARANCE * size, ...HAIR_RANGES.thickness),
  }
}

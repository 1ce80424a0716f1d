// The frame that most apps have, which runs in Node and in Chromium.
import { ClothMesh, ClothScene } from 'drapery/three'
import { PlaneGeometry } from 'three'
import type { Simulation } from './engines/engine.js'
import { createJolt, JOLT_ITERATIONS } from './engines/jolt.js'
import { atMost, figure, type Row } from './report.js'
import { DT, FRAMES, scenes } from './scenes.js'
import { bestInTurns } from './timing.js'

const ROUNDS = 3

function cottonInWind(): Simulation {
  const sheet = new ClothMesh(new PlaneGeometry(1, 1, 63, 63))
  sheet.set({ fabric: 'cotton', pin: 'top', wind: { velocity: [2, 0, 1], gusts: 0.5 } })
  const scene = new ClothScene({ sleep: false }).add(sheet)
  return {
    step: () => scene.update(DT),
    positions: () => sheet.geometry.attributes.position.array as Float32Array,
    dispose: () => scene.dispose(),
  }
}

function bareJolt(): Simulation {
  const nothing = new Float32Array()
  return { ...createJolt(scenes.hang(64), JOLT_ITERATIONS.hang[64]), positions: () => nothing }
}

export function everyday(): Row[] {
  const [ours, peer] = bestInTurns([cottonInWind, bareJolt], ROUNDS)
  return [
    {
      "drapery's frame": figure(ours.ms, ' ms'),
      "Jolt's bare step": figure(peer.ms, ' ms'),
      "share of Jolt's": atMost(ours.ms / peer.ms, '×', 1),
    },
  ]
}

export const EVERYDAY_METHOD: string =
  'A 64×64 cotton sheet with bending and gusts, through `drapery/three`: the step, then positions, normals and bounds ' +
  "written to the geometry, which is all but the upload to the GPU. Jolt's step on hang 64 has no bending, wind, " +
  `normals or read-back. Each is the mean of ${FRAMES} frames, from the best of ${ROUNDS} rounds.`

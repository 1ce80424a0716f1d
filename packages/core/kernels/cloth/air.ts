// Each triangle meets the air with F = −½ ρ C A |v| (v·n) n, for its velocity v through the air. Its tensor
// A n nᵀ goes to each corner once a step, and every substep applies that to the corner's velocity of the moment.
// So drag can only take energy away, however light the cloth or strong the wind.
import { Ints, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { length3, max, min, minus, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { padded } from '../lib/memory'
import { point, scaled, yzx } from '../lib/point'
import { lane0, lane1, lane2, lane3, row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { SKIN_FRICTION, VISCOUS_SPEED } from '../records/constants'
import { Forces } from '../records/forces'
import { TINY } from '../records/tolerances'

export function sampleAir(body: Body, forces: Forces): void {
  forces.air.clear(3 * padded(body.count))
  for (let t = 0; t < body.triangleCount; t += 4) spreadTensors(body.positions, body.triangles.from(3 * t), forces.air)
  forces.advanceEddies()
  for (let i = 0; i < body.count; i += 4) sampleBatch(body, forces, i)
}

function spreadTensors(positions: Points, corners: Ints, air: Points): void {
  const a = areaVector(positions, corners)
  const b = areaVector(positions, corners.from(3))
  const c = areaVector(positions, corners.from(6))
  const d = areaVector(positions, corners.from(9))
  const twiceAreas = length3(row0(a, b, c, d), row1(a, b, c, d), row2(a, b, c, d))
  const factors = over(splat(1), plus(twiceAreas, splat(TINY)))
  spreadTensor(air, corners, a, lane0(factors))
  spreadTensor(air, corners.from(3), b, lane1(factors))
  spreadTensor(air, corners.from(6), c, lane2(factors))
  spreadTensor(air, corners.from(9), d, lane3(factors))
}

function spreadTensor(air: Points, corners: Ints, normal: v128, factor: v128): void {
  const weighted = times(normal, factor)
  const diagonal = times(weighted, normal)
  const others = times(weighted, yzx(normal))
  addTensor(air.from(3 * corners[0]), diagonal, others)
  addTensor(air.from(3 * corners[1]), diagonal, others)
  addTensor(air.from(3 * corners[2]), diagonal, others)
}

function addTensor(air: Points, diagonal: v128, others: v128): void {
  air.add(0, diagonal)
  air.add(1, others)
}

/** Finds the wind at four particles, and scales their tensors to the share of velocity that a substep removes. */
function sampleBatch(body: Body, forces: Forces, first: i32): void {
  const now = body.positions.from(first)
  const x = row0(now[0], now[1], now[2], now[3])
  const y = row1(now[0], now[1], now[2], now[3])
  const z = row2(now[0], now[1], now[2], now[3])
  let windX = lane0(forces.wind)
  let windY = lane1(forces.wind)
  let windZ = lane2(forces.wind)
  for (let k = 0; k < forces.eddyCount; k++) {
    const eddy = forces.eddy(k)
    const height = eddy.heightAt(x, y, z)
    windX = plusTimes(windX, height, lane0(eddy.amplitude))
    windY = plusTimes(windY, height, lane1(eddy.amplitude))
    windZ = plusTimes(windZ, height, lane2(eddy.amplitude))
  }

  const substep = splat(body.substep)
  const airX = times(windX, substep)
  const airY = times(windY, substep)
  const airZ = times(windZ, substep)
  const before = body.previous.from(first)
  const slip = length3(
    minus(minus(x, row0(before[0], before[1], before[2], before[3])), airX),
    minus(minus(y, row1(before[0], before[1], before[2], before[3])), airY),
    minus(minus(z, row2(before[0], before[1], before[2], before[3])), airZ),
  )
  // The cap keeps drag from reversing a velocity.
  const rates = min(scaled(max(slip, scaled(substep, VISCOUS_SPEED)), forces.drag), splat(1 - SKIN_FRICTION))

  // Over its trace, which is the area that went into it, a tensor is the mean of n nᵀ.
  const air = forces.air.from(3 * first)
  const areas = plus(
    plus(row0(air[0], air[3], air[6], air[9]), row1(air[0], air[3], air[6], air[9])),
    row2(air[0], air[3], air[6], air[9]),
  )
  const factors = over(rates, plus(areas, splat(TINY)))
  const skins = scaled(rates, SKIN_FRICTION)
  const zero = splat(0)
  finish(air, lane0(factors), lane0(skins), row0(airX, airY, airZ, zero))
  finish(air.from(3), lane1(factors), lane1(skins), row1(airX, airY, airZ, zero))
  finish(air.from(6), lane2(factors), lane2(skins), row2(airX, airY, airZ, zero))
  finish(air.from(9), lane3(factors), lane3(skins), row3(airX, airY, airZ, zero))
}

function finish(air: Points, factor: v128, skin: v128, move: v128): void {
  air[0] = plusTimes(times(air[0], factor), skin, point(1, 1, 1))
  air[1] = times(air[1], factor)
  air[2] = move
}

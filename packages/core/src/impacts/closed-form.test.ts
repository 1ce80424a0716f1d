import { describe, expect, test } from 'vitest'
import { DraperyError, edgeEdgeImpact, vertexTriangleImpact } from '../index.js'

/** Points written as "x y z, x y z". */
const points = (text) => Float64Array.from(text.split(/,? /), Number)
const TRIANGLE = '0 0 0, 1 0 0, 0 1 0'
const EDGE = '0 0 0, 1 0 0'

/** A vertex or an edge moves past a shape that stands still. */
const past = (impact, still) => (from, to, thickness) => [impact, `${from}, ${still}`, `${to}, ${still}`, thickness]
const vertex = past(vertexTriangleImpact, TRIANGLE)
const edge = past(edgeEdgeImpact, EDGE)

const HITS = {
  'a vertex falls through the face': [0.25, vertex('.25 .25 1', '.25 .25 -3')],
  'a vertex falls through a side': [0.5, vertex('.5 .5 1', '.5 .5 -1')],
  'a vertex falls through a corner': [0.5, vertex('1 0 1', '1 0 -1')],
  'a vertex enters in the plane': [0.25, vertex('-1 .5 0', '3 .5 0')],
  'a vertex enters along a side': [0.25, vertex('-1 0 0', '3 0 0')],
  'a vertex clips a corner in the plane': [0.5, vertex('1 -1 0', '1 1 0')],
  'a vertex starts on the face': [0, vertex('.25 .25 0', '.25 .25 1')],
  'a vertex rests on the face': [0, vertex('.25 .25 0', '.25 .25 0')],
  'a vertex ends on the face': [1, vertex('.25 .25 1', '.25 .25 0')],
  'a vertex ends on a corner': [1, vertex('-1 -2 3', '0 0 0')],
  'a vertex meets a triangle that is a line': [
    0.5,
    past(vertexTriangleImpact, '0 0 0, 2 0 0, 1 0 0')('.5 1 1', '.5 -1 -1'),
  ],
  'a vertex meets a triangle that is a point': [
    0.5,
    past(vertexTriangleImpact, '1 1 1, 1 1 1, 1 1 1')('0 0 0', '2 2 2'),
  ],
  'a thick vertex falls on the face': [0.375, vertex('.25 .25 1', '.25 .25 -1', 0.25)],
  'a thick vertex falls beside a side': [0.25, vertex('.5 -.375 1', '.5 -.375 -1', 0.625)],
  'a thick vertex falls beside a corner': [0.25, vertex('1.375 0 1', '1.375 0 -1', 0.625)],
  'a thick vertex starts in reach': [0, vertex('.25 .25 .125', '.25 .25 1', 0.25)],
  // The face is z = (t − ½) x, and the vertex is at x = t − ½, z = 0, so the gap is (t − ½)².
  'a vertex kisses a tilting face': [
    0.5,
    [vertexTriangleImpact, '-.5 0 0, -2 -1 1, 2 -1 -1, 0 2 0', '.5 0 0, -2 -1 -1, 2 -1 1, 0 2 0'],
  ],
  // As above with z = 1/16, so the vertex goes through at ¼ and comes back at ¾.
  'a vertex goes through and back': [
    0.25,
    [vertexTriangleImpact, '-.5 0 .0625, -2 -1 1, 2 -1 -1, 0 2 0', '.5 0 .0625, -2 -1 -1, 2 -1 1, 0 2 0'],
  ],
  'edges cross': [0.25, edge('.5 -1 1, .5 1 1', '.5 -1 -3, .5 1 -3')],
  'edges meet end to end': [0.5, edge('2 0 0, 3 0 0', '0 0 0, 1 0 0')],
  'edges meet in a plane': [0.5, edge('.5 1 0, .75 2 0', '.5 -1 0, .75 0 0')],
  'parallel edges pass through each other': [0.25, edge('.5 1 1, 2 1 1', '.5 -3 -3, 2 -3 -3')],
  'edges start crossed': [0, edge('.5 -1 0, .5 1 0', '.5 -1 1, .5 1 1')],
  'edges end crossed': [1, edge('.5 -1 1, .5 1 1', '.5 -1 0, .5 1 0')],
  'an edge that is a point meets an edge': [0.5, edge('.5 1 1, .5 1 1', '.5 -1 -1, .5 -1 -1')],
  'edges that are points meet': [0.5, past(edgeEdgeImpact, '1 1 1, 1 1 1')('0 0 0, 0 0 0', '2 2 2, 2 2 2')],
  'an edge kisses a tilting edge': [
    0.5,
    [edgeEdgeImpact, '-.5 -1 0, -.5 1 0, -2 0 1, 2 0 -1', '.5 -1 0, .5 1 0, -2 0 -1, 2 0 1'],
  ],
  'thick edges cross': [0.375, edge('.5 -1 1, .5 1 1', '.5 -1 -1, .5 1 -1', 0.25)],
  'thick parallel edges pass': [0.25, edge('0 .375 1, 1 .375 1', '0 .375 -1, 1 .375 -1', 0.625)],
}

const MISSES = {
  'a vertex falls just beside a side': vertex('.5 .500001 1', '.5 .500001 -1'),
  'a vertex stops just short': vertex('.25 .25 1', '.25 .25 .000001'),
  'a vertex slides just over the face': vertex('-1 .25 .000001', '2 .25 .000001'),
  'a vertex slides along a side in the plane': vertex('2 -.999999 0', '-1 2.000001 0'),
  'a vertex falls short of a kiss': [
    vertexTriangleImpact,
    '-.5 0 -.000001, -2 -1 1, 2 -1 -1, 0 2 0',
    '.5 0 -.000001, -2 -1 -1, 2 -1 1, 0 2 0',
  ],
  'a thick vertex slides just out of reach': vertex('-1 .25 .250001', '2 .25 .250001', 0.25),
  'a thick vertex passes a corner just out of reach': vertex('-.375 -.5 1', '-.375 -.5 -1', 0.624999),
  'parallel edges slide past': edge('-2 .000001 0, -1 .000001 0', '2 .000001 0, 3 .000001 0'),
  'edges in line stop just short': edge('2 0 0, 3 0 0', '1.000001 0 0, 2 0 0'),
  'parallel edges spin together': [
    edgeEdgeImpact,
    '0 0 0, 1 0 0, 0 .000001 0, 1 .000001 0',
    '0 0 0, 0 1 0, -.000001 0 0, -.000001 1 0',
  ],
  'a vertex turns over with its face': [
    vertexTriangleImpact,
    '.25 .25 .000001, 0 0 0, 1 0 0, 0 1 0',
    '.25 -.000001 .25, 0 0 0, 1 0 0, 0 0 1',
  ],
}

/** Turns by a matrix of integers, which also scales by 3, so that the numbers of a hit stay exact. */
function turned(list) {
  const rows = [
    [1, 2, 2],
    [2, 1, -2],
    [-2, 2, -1],
  ]
  return list.map((_, i) => rows[i % 3].reduce((sum, entry, axis) => sum + entry * list[i - (i % 3) + axis], 0))
}

describe.for([
  ['along the axes', 1, (list) => list],
  ['turned', 3, turned],
  ['far from the origin', 3, (list) => turned(list).map((x) => x + 2 ** 26)],
  ['tiny', 3 * 2 ** -900, (list) => turned(list).map((x) => x * 2 ** -900)],
  ['huge', 3 * 2 ** 900, (list) => turned(list).map((x) => x * 2 ** 900)],
])('%s', ([, scale, place]) => {
  const answer = ([impact, from, to, thickness = 0]) =>
    impact(place(points(from)), place(points(to)), thickness * scale)

  test.for(Object.entries(HITS))('%s', ([name, [time, query]]) => {
    expect(answer(query)).toBeLessThanOrEqual(time)
    // At a double root, the time is known only to the square root of the distance's precision.
    expect(answer(query)).toBeGreaterThanOrEqual(Math.max(0, time - (name.includes('kisses') ? 1e-5 : 1e-9)))
  })

  test.for(Object.entries(MISSES))('%s', ([, query]) => expect(answer(query)).toBe(-1))
})

test.for([vertexTriangleImpact, edgeEdgeImpact])('bad arguments are refused by name', (impact) => {
  const good = points(`0 0 1, ${TRIANGLE}`)
  for (const [call, message] of [
    [() => impact(good.subarray(3), good), /from is a list of 9, but must be 12 numbers/],
    [() => impact(good, undefined), /to is undefined/],
    [() => impact(good, good.with(4, Number.NaN)), /to\[4\] is NaN/],
    [() => impact(good.with(0, Infinity), good), /from\[0\] is Infinity/],
    [() => impact(good, good, -1), /thickness is -1/],
    [() => impact(good, good, Number.NaN), /thickness is NaN/],
  ]) {
    expect(call).toThrow(DraperyError)
    expect(call).toThrow(message)
  }
  expect(impact(good, good, 2)).toBe(0)
})

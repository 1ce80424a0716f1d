import { expect, test } from 'vitest'
import { expectError } from '../../../core/testing/meshes.js'
import { Network } from '../index.js'

const ORIGIN = [0, 0, 0]
const PLANE = { type: 'plane' }
const MESH = { type: 'mesh', positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] }
const SPAN = { from: ORIGIN, to: [1, 0, 0] }
const stranger = new Network().addPoint({ position: ORIGIN })

function scene() {
  const net = new Network()
  const sheet = net.addSheet({ columns: 3, rows: 3, pins: [0] })
  const floor = net.addObstacle({ shape: PLANE })
  return { net, sheet, floor, a: sheet.points[0], b: sheet.points[1], link: net.links[0] }
}

/** What a network has, and what it goes on to do. */
function outcome(net) {
  net.advance(0.02)
  return [net.settings, net.topologyVersion, net.points.length, net.links.length, net.faces, net.positions]
}

// biome-ignore format: a table
const CASES = [
  ['invalid-use', /link joins point 0 to itself/, ({ net, a }) => net.addLink(a, a)],
  ['invalid-use', /Point b of the link belongs to another network/, ({ net, a }) => net.addLink(a, stranger)],
  ['invalid-use', /face joins point 1 to itself/, ({ net, a, b }) => net.addFace(a, b, b)],
  ['invalid-use', /grab belongs to another network/, ({ net }) => net.grab(stranger)],
  ['invalid-value', /Point b of the link is 1, but must be a point/, ({ net, a }) => net.addLink(a, 1)],
  ...[0, -1, NaN, Infinity, '1', null].flatMap((bad) => [
    ['invalid-value', /timeStep is/, ({ net }) => net.set({ drag: 1, timeStep: bad })],
    ['invalid-value', /timeStep is/, () => new Network({ timeStep: bad })],
    ['invalid-value', /mass is/, ({ net }) => net.addPoint({ position: ORIGIN, mass: bad })],
    ['invalid-value', /mass is/, ({ b }) => b.set({ position: ORIGIN, mass: bad })],
    ['invalid-value', /mass is/, ({ net }) => net.addChain({ ...SPAN, mass: bad })],
    ['invalid-value', /mass is/, ({ net }) => net.addSheet({ mass: bad })],
  ]),
  ...['drag', 'windStrength', 'maxStretch', 'maxStepsPerAdvance'].map((key) =>
    ['invalid-value', RegExp(`${key} is NaN`), ({ net }) => net.set({ [key]: NaN })]),
  ...['gravity', 'wind'].map((key) =>
    ['invalid-value', RegExp(`${key} is .0, NaN`), ({ net }) => net.set({ [key]: [0, NaN, 0] })]),
  ...['distance', 'stiffness', 'damping', 'neighbours'].map((key) =>
    ['invalid-value', RegExp(`${key} is NaN`), ({ net }) => net.set({ selfCollision: { distance: 1, [key]: NaN } })]),
  ...['position', 'velocity'].map((key) =>
    ['invalid-value', RegExp(`${key} is .NaN`), ({ b }) => b.set({ [key]: [NaN, 0, 0] })]),
  ...['stiffness', 'damping', 'restLength', 'activeBelow', 'enabled'].flatMap((key) => [
    ['invalid-value', RegExp(`${key}.* is NaN`), ({ net, a, b }) => net.addLink(a, b, { [key]: NaN })],
    ['invalid-value', RegExp(`${key}.* is -1`), ({ link }) => link.set({ stiffness: 1, [key]: -1 })],
  ]),
  ...['restitution', 'friction', 'stiffness', 'damping', 'margin', 'scale'].map((key) =>
    ['invalid-value', RegExp(`${key} is NaN`), ({ floor }) => floor.set({ margin: 0.5, [key]: NaN })]),
  ...['columns', 'rows', 'origin', 'across', 'down', 'shear', 'pins'].map((key) =>
    ['invalid-value', RegExp(`${key}.* is NaN`), ({ net }) => net.addSheet({ [key]: NaN })]),
  ...['from', 'to', 'count', 'length', 'stiffness'].map((key) =>
    ['invalid-value', RegExp(`${key}.* is NaN`), ({ net }) => net.addChain({ ...SPAN, [key]: NaN })]),
  ['invalid-value', /seconds is NaN/, ({ net }) => net.advance(NaN)],
  ['invalid-value', /position is undefined/, ({ net }) => net.addPoint({})],
  ['invalid-value', /position is .NaN/, ({ net, a }) => net.grab(a).moveTo([NaN, 0, 0])],
  ['invalid-value', /position is .NaN/, ({ floor }) => floor.moveTo({ position: [NaN, 0, 0] })],
  ['invalid-value', /quaternion is/, ({ net }) => net.addObstacle({ shape: PLANE, quaternion: [0, 0, 0, 0] })],
  ['invalid-value', /shape is undefined/, ({ net }) => net.addObstacle({})],
  ['invalid-value', /"facets" for a mesh/, ({ net }) => net.addObstacle({ shape: MESH, contact: 'penalty' })],
  ['invalid-value', /0 for a mesh/, ({ net }) => net.addObstacle({ shape: MESH, margin: 0.1 })],
  ['invalid-value', /selfCollision is true/, ({ net }) => net.set({ selfCollision: true })],
  ['invalid-value', /column is 3/, ({ sheet }) => sheet.point(3, 0)],
  ['invalid-index', /pins\[1\] is 9/, ({ sheet }) => sheet.setPins([1, 9])],
  ['invalid-index', /pins\[0\] is 20/, ({ net }) => net.addChain({ ...SPAN, pins: [20] })],
  ['unknown-name', /Did you mean "verlet"/, ({ net }) => net.set({ integrator: 'varlet' })],
  ['unknown-name', /Did you mean "leapfrog"/, ({ net }) => net.stableTimeStep('leap-frog')],
  ['unknown-name', /Did you mean "timeStep"/, () => new Network({ timestep: 1 })],
  ['unknown-name', /Did you mean "stiffness"/, ({ sheet }) => sheet.shear.set({ stifness: 1 })],
  ['unknown-name', /Did you mean "facets"/, ({ floor }) => floor.set({ contact: 'facet' })],
  ['limit-exceeded', /10000000009 points/, ({ net }) => net.addSheet({ columns: 1e5, rows: 1e5 })],
  ['limit-exceeded', /limit is 500000/, ({ net }) => net.addChain({ ...SPAN, count: 1e9 })],
  ['removed', /obstacle was removed/, ({ net }) => {
    const gone = net.addObstacle({ shape: PLANE, position: [0, 5, 0] })
    gone.remove()
    gone.remove()
    gone.set({ friction: 1 })
  }],
]

test.each(CASES)('%s: %s, and the network is left as it was', (code, message, act) => {
  const parts = scene()
  expectError(() => act(parts), code, message)
  expect(outcome(parts.net)).toEqual(outcome(scene().net))
})

test('a network keeps copies of what it is given', () => {
  const [gravity, positions] = [
    [0, -10, 0],
    [-1, 0, -1, 1, 0, -1, 0, 0, 1],
  ]
  const net = new Network({ gravity })
  const floor = net.addObstacle({ shape: { type: 'mesh', positions } })
  const point = net.addPoint({ position: [0, 0.01, 0] })
  gravity.fill(NaN)
  positions.fill(NaN)
  floor.set({ scale: [2, 2, 2] })
  net.set({ drag: 0.1 })
  net.advance(0.1)
  expect(point.position[1]).toBeCloseTo(0, 5)
})

import type * as classic from 'drapery/classic'
import { integrators, linkKinds, Network } from 'drapery/classic'
import { check, checkFinite } from './check.js'

const springs: classic.SpringSettings = { stiffness: 50, damping: 0.01, enabled: true }

function oneSpring(integrator: classic.Integrator): void {
  const network = new Network({ integrator, timeStep: 0.001, maxStepsPerAdvance: 10_000 })
  const hook: classic.Point = network.addPoint({ position: [0, 0, 0], fixed: true })
  const position: classic.Vec3 = [0, -1, 0]
  const pointOptions: classic.PointOptions = { position, velocity: [0, 0, 0], mass: 1, fixed: false }
  const weight = network.addPoint(pointOptions)
  const options: classic.LinkOptions = { stiffness: 100, damping: 10, restLength: 1, activeBelow: 5, enabled: true }
  const link: classic.Link = network.addLink(hook, weight, options)
  link.set(options)
  check(network.advance(3) > 0 && Math.abs(network.time - 3) < 0.01, 'advance takes the steps that fit')
  check(Math.abs(link.length - 1.0981) < 1e-3, `a spring stretches by m g / k under ${integrator}`)
  const kind: classic.LinkKind = link.kind
  check(link.a === hook && link.b === weight && link.enabled && kind === 'plain', 'a link knows its ends')
  check(
    link.stiffness === 100 && link.damping === 10 && link.restLength === 1 && link.activeBelow === 5,
    'it is as set',
  )
  check(link.index === 0 && weight.index === 1 && weight.mass === 1 && hook.fixed, 'a point is as set')
  const { kinetic, elastic, gravitational }: classic.EnergyParts = network.energyParts()
  check(Math.abs(kinetic + elastic + gravitational - network.energy()) < 1e-9, 'the energy is the sum of its parts')
  checkFinite('the vectors', weight.position, weight.velocity, weight.force, [network.stableTimeStep('leapfrog')])
  const settings: classic.PointSettings = pointOptions
  weight.set(settings)
  const grab: classic.Grab = network.grab(weight)
  grab.moveTo([0.5, -1, 0])
  network.advance(0.5)
  check(weight.position[0] > 0.25, 'a hand leads a point')
  grab.release()
}

function sheet(contact: classic.ContactModel): void {
  const selfCollision: classic.SelfCollision = { distance: 0.1, stiffness: 10, damping: 0.01, neighbours: 2 }
  const options: classic.NetworkOptions = {
    gravity: [0, -5, 0],
    drag: 0.01,
    wind: [1, 0, 0],
    windStrength: 1,
    selfCollision,
  }
  const network = new Network({ ...options, maxStretch: 10 })
  const sheetOptions: classic.SheetOptions = {
    columns: 4,
    rows: 3,
    origin: [0, 0, 0],
    across: [1, 0, 0],
    down: [0, 0, 1],
    mass: 0.5,
    pins: [0],
    structural: springs,
    shear: springs,
    bending: springs,
  }
  const sheet: classic.Sheet = network.addSheet(sheetOptions)
  const chainOptions: classic.ChainOptions = {
    ...springs,
    from: [2, 0, 0],
    to: [3, 0, 0],
    count: 4,
    length: 1,
    mass: 0.2,
    pins: [0],
  }
  const chain: classic.Chain = network.addChain(chainOptions)
  network.addFace(chain.points[0], chain.points[1], sheet.point(3, 2))
  chain.set(springs)
  chain.setPins([3])
  sheet.setPins([0, 3])
  const groups: classic.LinkGroup[] = [sheet.structural, sheet.shear, sheet.bending]
  for (const group of groups) group.set(springs)
  const links = groups.reduce((sum, group) => sum + group.links.length, chain.links.length)
  check(network.links.length === links && network.points.length === 16 && network.sheets[0] === sheet, 'all is listed')
  check(sheet.points.length === sheet.columns * sheet.rows, 'a sheet is a grid')
  check(linkKinds[network.linkKinds[sheet.shear.links[0].index]] === 'shear', 'kinds are numbered as in linkKinds')

  const shape: classic.Shape = { type: 'box', size: [9, 1, 9] }
  const settings: classic.ObstacleSettings = {
    shape,
    scale: [1, 1, 1],
    contact,
    stiffness: 500,
    damping: 1,
    restitution: 0,
    friction: 0.2,
    margin: 0.01,
  }
  const quaternion: classic.Quaternion = [0, 0, 0, 1]
  const pose: classic.Pose = { position: [0, -0.6, 0], quaternion }
  const obstacleOptions: classic.ObstacleOptions = { ...settings, ...pose, shape }
  const obstacle: classic.Obstacle = network.addObstacle(obstacleOptions)
  obstacle.set(settings)
  obstacle.teleport(pose)
  obstacle.moveTo(pose)
  for (let step = 0; step < 500; step++) network.step()
  check(sheet.point(0, 2).position[1] > -0.2, `the model ${contact} holds the sheet up`)
  checkFinite('the pose', obstacle.position, obstacle.quaternion)
  obstacle.remove()

  const { positions, velocities, forces, fixed, faces, linkEnds, linkEnabled, restLengths, topologyVersion } = network
  checkFinite('the tables', positions, velocities, forces, fixed, faces, linkEnds, linkEnabled, restLengths)
  const grid: classic.Grid = network.grid
  check(grid.search() === grid.pairCount && grid.pairs.length >= 2 * grid.pairCount, 'the grid lists its pairs')
  checkFinite('the cells', grid.cells, grid.tested, [grid.cellCount, grid.cellSize, topologyVersion])

  network.set({ wind: false, selfCollision: false, timeStep: 0.5, integrator: 'explicit-euler' })
  for (let step = 0; step < 50; step++) network.step()
  check(network.divergence, 'too long a step diverges')
  const { message, point, time }: classic.Divergence = network.divergence
  check(
    network.diverged && message && point >= 0 && time > 0 && network.settings.timeStep === 0.5,
    'it says where and when',
  )
  network.reset()
  check(!network.diverged, 'reset starts again')
}

export function main(): void {
  for (const name of ['explicit-euler', 'symplectic-euler', 'leapfrog', 'verlet', 'implicit-euler'] as const) {
    check(integrators.includes(name), `${name} is listed`)
    oneSpring(name)
  }
  for (const contact of ['penalty', 'facets', 'projection'] as const) sheet(contact)
}

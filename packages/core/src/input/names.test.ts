import { expect, test } from 'vitest'
import { unknownName } from './names.js'

const KNOWN = ['top', 'silk', 'cotton', 'selfCollision', 'friction', 'collisionGroups', 'of']
const guessFor = (name) => /Did you mean "(\w+)"/.exec(unknownName('option', name, KNOWN).message)?.[1]

test.each([
  ['tpo', 'top'],
  ['slik', 'silk'],
  ['Cotton', 'cotton'],
  ['selfColision', 'selfCollision'],
  ['self_collisions', 'selfCollision'],
  ['groups', 'collisionGroups'],
  ['staticFriction', 'friction'],
])('for "%s" it suggests "%s"', (name, guess) => {
  expect(guessFor(name)).toBe(guess)
})

test.each(['velvet', 'mass', 'x', '', 'offset', 'restitution'])('for "%s" it only lists the choices', (name) => {
  expect(unknownName('option', name, KNOWN).message).toBe(
    `Unknown option "${name}". The choices are ${KNOWN.join(', ')}.`,
  )
})

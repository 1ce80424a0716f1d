import { expect } from 'vitest'
import type { Colour, Visit } from './visit.js'

export const red: Colour = (r, g, b) => r > 90 && r > 2 * g && r > 1.5 * b
export const blue: Colour = (r, _, b) => b > 60 && b > 1.3 * r
export const sun: Colour = (r, g, b) => Math.hypot(r - 0xf4, g - 0xb2, b - 0x3e) < 40

export async function expectExampleToWork({ page, sees, seesMotion, complaints }: Visit): Promise<void> {
  await sees('#banner', red, 0.1)
  await seesMotion('#banner')
  await page.waitForSelector('img + span canvas')
  await sees('img', sun, 0.05)
  await seesMotion('img')
  expect(complaints).toEqual([])
}

export async function expectPartsToDraw({ sees, seesMotion }: Visit): Promise<void> {
  for (const part of ['#cloth', '#collider', '#garment']) await sees(part, red, 0.04)
  for (const part of ['#spheres', '#lines']) await sees(part, blue, 0.02)
  for (const part of ['#cloth', '#garment', '#spheres', '#lines']) await seesMotion(part)
}

export async function expectClothOn(backend: string, { page, sees, seesMotion, complaints }: Visit): Promise<string[]> {
  await sees('canvas', red, 0.05)
  await seesMotion('canvas')
  await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(backend)
  if (backend === 'worker') expect(complaints).toEqual([])
  return complaints
}

import { cleanup, fireEvent, screen, waitFor } from '@testing-library/react'
import { Group, Mesh, MeshStandardMaterial, PlaneGeometry } from 'three'
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { userEvent } from 'vitest/browser'
import { STORY_GROUP } from '../../stories/stage/dressing.js'
import { difference, openStory, photograph, stories } from './open-story.js'

// Uncaught errors fail the run by themselves; React, three and its shader compiler only log theirs.
beforeEach(() => {
  vi.spyOn(console, 'error')
  performance.clearResourceTimings()
})
afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
})

function meshesOf({ scene }) {
  const meshes: Mesh[] = []
  scene.getObjectByName(STORY_GROUP).traverse((object) => object instanceof Mesh && meshes.push(object))
  return meshes
}

test.for(Object.keys(stories))('%s draws, moves and logs no error', async (name) => {
  const driver = await openStory(stories[name])
  driver.runTo(0.1)
  const early = photograph(driver)
  driver.runTo(1.5)
  const late = photograph(driver)
  driver.scene.getObjectByName(STORY_GROUP).visible = false
  const emptyStage = photograph(driver)

  expect(difference(late, emptyStage), 'the share of the view that the story covers').toBeGreaterThan(0.05)
  expect(difference(early, late), 'the share of the view that moved').toBeGreaterThan(0.01)
  const attributes = meshesOf(driver).flatMap(({ geometry }) => Object.entries(geometry.attributes))
  expect(attributes.filter(([, { array }]) => !array.every(Number.isFinite)).map(([name]) => name)).toEqual([])
  const fetched = performance.getEntriesByType('resource').map(({ name }) => name)
  expect(fetched.filter((url) => new URL(url).origin !== location.origin)).toEqual([])
  expect(console.error).not.toHaveBeenCalled()
})

test('the softboxes light the stage', async () => {
  const driver = await openStory(stories['Start/First cloth: FirstCloth'], { draft: false })
  driver.runTo(0.1)
  const lit = photograph(driver)
  driver.scene.environmentIntensity = 0
  expect(difference(lit, photograph(driver))).toBeGreaterThan(0.05)
  expect(console.error).not.toHaveBeenCalled()
})

test('a dropped model becomes cloth, and stays when an unreadable file is picked', async () => {
  const driver = await openStory(stories['Your model/Drop a file: Dropped'])
  const vertexCounts = () => meshesOf(driver).map(({ geometry }) => geometry.attributes.position.count)
  const patience = { timeout: 60_000 }

  const dataTransfer = new DataTransfer()
  dataTransfer.items.add(new File(['v 0 0 0\nv 90 0 0\nv 90 0 90\nv 0 0 90\nf 1 2 3 4'], 'square.obj'))
  fireEvent(driver.canvas, new DragEvent('drop', { dataTransfer, bubbles: true }))
  await waitFor(() => expect(vertexCounts()).toEqual([4]), patience)
  driver.runTo(0.1)

  const name = '<b>notes.glb'
  fireEvent.change(screen.getByLabelText('Choose a model'), { target: { files: [new File(['no model'], name)] } })
  const status = screen.getByRole('status')
  await waitFor(() => expect(status.textContent).toContain(`${name} could not be used. It is damaged`), patience)
  expect(status.children).toHaveLength(0)
  expect(vertexCounts()).toEqual([4])
  expect(console.error).not.toHaveBeenCalled()
})

test('a dropped character offers its meshes by name, and survives a refused choice and a bad file', async () => {
  const driver = await openStory(stories['Characters/Your character: Dropped'])
  const patience = { timeout: 60_000 }
  const choose = (file) => fireEvent.change(screen.getByLabelText('Choose a model'), { target: { files: [file] } })
  const garment = screen.getByLabelText<HTMLSelectElement>('Garment')
  const status = screen.getByRole('status')
  const isShown = (name) => driver.scene.getObjectByName(name)?.visible

  const named = (name, geometry) => Object.assign(new Mesh(geometry, new MeshStandardMaterial()), { name })
  // At the story's edge length, a stack of this many sheets passes the limit on particles.
  const sheets = Array.from({ length: 200 }, (_, i) => new PlaneGeometry(2, 1).translate(0, 0, i / 200))
  const model = new Group().add(named('<b>cape', new PlaneGeometry(0.3, 0.3)), named('Stack', mergeGeometries(sheets)))
  choose(new File([await new GLTFExporter().parseAsync(model, { binary: true })], 'hero.glb'))
  await waitFor(() => expect(isShown('Stack')).toBe(true), patience)
  expect([...garment.options].map(({ text }) => text)).toEqual(['None', '<b>cape', 'Stack'])
  expect(garment.selectedOptions[0].text).toBe('<b>cape')
  driver.runTo(0.1)
  expect(console.error).not.toHaveBeenCalled()

  // fiber reports what a boundary catches.
  vi.mocked(console.error).mockImplementation(() => {})
  window.addEventListener('error', (event) => event.preventDefault(), { once: true })
  await userEvent.selectOptions(garment, 'Stack')
  await waitFor(() => expect(status.textContent).toMatch(/edgeLength/), patience)
  await waitFor(() => expect(isShown('Stack')).toBe(true), patience)
  await userEvent.selectOptions(garment, '<b>cape')
  await waitFor(() => expect(status.textContent).toContain('hero.glb is on the stage'), patience)

  choose(new File(['no model'], 'notes.glb'))
  await waitFor(() => expect(status.textContent).toContain('notes.glb could not be used. It is damaged'), patience)
  expect(isShown('Stack')).toBe(true)
})

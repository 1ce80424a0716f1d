import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { Project, pack, publishToGit } from './project.js'

const THREE = ['three', '@types/three']
const REACT = ['react', 'react-dom', '@react-three/fiber', '@types/react', '@types/react-dom']
/** A git install fetches the development dependencies and builds from nothing. */
const TIMEOUT_MS = 600_000

const folder = mkdtempSync(join(tmpdir(), 'drapery install '))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const has = (project: Project, name: string) => existsSync(join(project.folder, 'node_modules', name))

async function expectCoreToRun(project: Project) {
  // No DOM and no Node types, and the package's own declarations are checked.
  expect(await project.compileAndRun('core.ts', '--lib es2022')).toBeCloseTo(9.81 / 2, 0)
}

async function expectClassicToRun(project: Project) {
  expect(await project.compileAndRun('classic.ts', '--lib es2022')).toBeCloseTo(9.81 / 2, 6)
}

async function expectThreeToRun(project: Project) {
  expect(await project.compileAndRun('three.ts', '--skipLibCheck')).toBeCloseTo(9.81 / 2, 0)
}

async function expectGpuToLoad(project: Project) {
  expect(await project.compileAndRun('gpu.ts', '--skipLibCheck')).toContain('no renderer')
}

async function expectReactToRun(project: Project) {
  expect(await project.compileAndRun('react.tsx', '--skipLibCheck')).toContain('<canvas')
}

test('the tarball installs with types, and each entry needs only its own peers', { timeout: TIMEOUT_MS }, async () => {
  const { tarball, files } = await pack(folder)
  const expected = /^(package\.json|LICENSE|README\.md|packages\/\w+\/dist\/.+\.(js|d\.ts))$/
  expect(files.filter((path) => !expected.test(path) || path.includes('.test.'))).toEqual([])

  const project = new Project(join(folder, 'from-tarball'))
  await project.install(tarball)
  expect(has(project, 'three')).toBe(false)
  await expectCoreToRun(project)
  await expectClassicToRun(project)

  await project.install(...THREE)
  expect(has(project, 'react')).toBe(false)
  await expectThreeToRun(project)
  await expectGpuToLoad(project)

  await project.install(...REACT)
  await expectReactToRun(project)
})

test('a git URL installs with types, and every entry runs', { timeout: TIMEOUT_MS }, async () => {
  const project = new Project(join(folder, 'from-git'))
  await project.install(await publishToGit(join(folder, 'repository')), ...THREE, ...REACT)
  await expectCoreToRun(project)
  await expectClassicToRun(project)
  await expectThreeToRun(project)
  await expectGpuToLoad(project)
  await expectReactToRun(project)
})

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../scripts/paths.js'
import { compile, samplesIn } from './samples.js'

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]

test('every sample of the README and the docs compiles', async () => {
  const samples = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => samplesIn(page, readFileSync(join(ROOT, page), 'utf8')))
  expect(samples.length).toBeGreaterThan(30)
  expect(await compile(samples)).toEqual([])
})

test('a wrong type, a wrong prop and a missing import are each reported at their line', async () => {
  const blocks = [
    '<Cloth geometry={nodes.Cape.geometry} />',
    "import { Pin } from 'drapery'\n\n<Cloth />\n<Pin vertexes={[0]} />",
    'export const Banner = () => <Cloth />',
  ]
  const page = blocks.map((code) => `\`\`\`tsx\n${code}\n\`\`\`\n`).join('')
  expect(await compile(samplesIn('page.md', page))).toEqual([
    expect.stringMatching(/^page.md:2: .*'geometry' does not exist/),
    expect.stringMatching(/^page.md:8: .*vertexes/),
    expect.stringMatching(/^page.md:11: .*Cannot find name 'Cloth'/),
  ])
})

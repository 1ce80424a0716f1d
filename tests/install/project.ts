import { exec } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../../scripts/paths.js'

const pinned: Record<string, string> = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).devDependencies

/** `npm test` and Vitest describe this checkout in the environment; a user's shell has none of that. */
export const userEnv: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV|NODE_PATH)/.test(name),
  ),
)

/** What a shell command prints. If it fails, the error holds all of its output. */
export function run(command: string, cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    exec(command, { cwd, env: userEnv }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    )
  })
}

/** Packs the checkout into `folder`, and returns the tarball's path and the files in it. */
export async function pack(folder: string): Promise<{ tarball: string; files: string[] }> {
  const output = await run(`npm pack --json --foreground-scripts=false --pack-destination "${folder}"`, ROOT)
  const [{ filename, files }] = Object.values<{ filename: string; files: { path: string }[] }>(JSON.parse(output))
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) }
}

/** Commits the working tree, edits included and ignored files not, to a new repository, and returns its URL. */
export async function publishToGit(folder: string): Promise<string> {
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) => !['.git', 'node_modules', '.turbo'].includes(basename(path)),
  })
  const settings = '-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false'
  await run(`git init -q && git add -A && git ${settings} commit -q --no-verify -m snapshot`, folder)
  return `git+${pathToFileURL(folder)}`
}

/** A user's project, with the programs of `consumer/` in it. */
export class Project {
  constructor(readonly folder: string) {
    mkdirSync(folder)
    cpSync(join(import.meta.dirname, 'consumer'), folder, { recursive: true })
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }))
  }

  /** Packages that this repository uses come in the same version. */
  async install(...packages: string[]): Promise<void> {
    const specs = packages.map((name) => `"${name in pinned ? `${name}@${pinned[name]}` : name}"`)
    await run(`npm install --prefer-offline --no-audit --no-fund ${specs.join(' ')}`, this.folder)
  }

  /** Compiles a program against the installed types, runs it in plain Node, and returns the `result` it exports. */
  async compileAndRun(program: string, flags = ''): Promise<unknown> {
    const tsc = join(ROOT, 'node_modules', '.bin', 'tsc')
    await run(`"${tsc}" ${program} --strict --module nodenext --jsx react-jsx --outDir out ${flags}`, this.folder)
    const script = `import('./out/${program.replace(/tsx?$/, 'js')}').then((m) => console.log(JSON.stringify(m.result)))`
    return JSON.parse(await run(`node -e "${script}"`, this.folder))
  }
}

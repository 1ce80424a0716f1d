import { spawn } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { preview } from 'vite'
import { onTestFinished } from 'vitest'
import { ROOT } from '../../scripts/paths.js'
import { run, userEnv } from '../install/project.js'

userEnv.NEXT_TELEMETRY_DISABLED = '1'

/** A user's copy of an example. */
export class App {
  constructor(readonly folder: string) {}

  /** Copies an example, and installs its packages. `versions` replace those that it names; `null` takes one out. */
  static async install(example: string, folder: string, versions: Record<string, string | null>): Promise<App> {
    const filter = (path: string): boolean => !/[\\/](node_modules|\.next|dist|package-lock\.json)$/.test(path)
    cpSync(join(ROOT, 'examples', example), folder, { recursive: true, filter })
    const app = new App(folder)
    app.edit('package.json', (text) =>
      JSON.stringify(JSON.parse(text), (name, value) => (name in versions ? (versions[name] ?? undefined) : value)),
    )
    await app.run('npm install --prefer-offline --no-audit --no-fund')
    return app
  }

  run(command: string): Promise<string> {
    return run(command, this.folder)
  }

  edit(file: string, change: (text: string) => string): void {
    const path = join(this.folder, file)
    writeFileSync(path, change(readFileSync(path, 'utf8')))
  }

  /** Builds a script of `pages/` for production with this app's packages, and returns the folder of the site. */
  async buildPage(script: string): Promise<string> {
    cpSync(join(import.meta.dirname, 'pages'), join(this.folder, 'pages'), { recursive: true })
    cpSync(join(ROOT, 'packages/three/testing/figure.ts'), join(this.folder, 'pages/figure.ts'))
    cpSync(join(this.folder, 'index.html'), join(this.folder, 'pages/index.html'))
    cpSync(join(this.folder, 'public'), join(this.folder, 'pages/public'), { recursive: true })
    this.edit('pages/index.html', (text) => text.replace('/src/main.tsx', `/${script}`))
    await this.run(`npx --no -- vite build pages --outDir dist/${script}`)
    return join(this.folder, 'pages/dist', script)
  }

  /** Runs a server of the app's until the test ends, and returns the address that it prints. */
  start(program: string, ...args: string[]): Promise<string> {
    const server = spawn(process.execPath, [join('node_modules', program), ...args], { cwd: this.folder, env: userEnv })
    onTestFinished(() => void server.kill())
    let output = ''
    return new Promise((resolve, reject) => {
      const read = (chunk: Buffer): void => {
        output += stripVTControlCharacters(String(chunk))
        const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(output) ?? []
        if (address) resolve(address)
      }
      server.stdout.on('data', read)
      server.stderr.on('data', read)
      server.on('exit', () => reject(new Error(`${program} has ended:\n${output}`)))
    })
  }
}

/** Serves a built site until the test ends, and returns its address. */
export async function serve(outDir: string, headers: Record<string, string> = {}): Promise<string> {
  const server = await preview({
    configFile: false,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers },
  })
  onTestFinished(() => server.close())
  return server.resolvedUrls?.local[0] as string
}

import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium, type LaunchOptions } from 'playwright'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe']

/** Without these, Chromium calls home at every start. */
const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
]

/** WebGPU in software. With only the first flag, frames are counted but the canvas stays blank. */
export const WEBGPU_FLAGS: string[] = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
]

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function placesOnPath(commands: string[], env: NodeJS.ProcessEnv): string[] {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.flatMap((folder) => commands.map((command) => join(folder, command)))
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  const macFolders = ['/Applications', env.HOME && join(env.HOME, 'Applications')]
  const windowsFolders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA]
  return [
    '/opt/google/chrome/chrome',
    '/snap/bin/chromium',
    ...macFolders.flatMap((folder) =>
      folder ? ['Google Chrome', 'Chromium'].map((app) => join(folder, `${app}.app`, 'Contents', 'MacOS', app)) : [],
    ),
    ...windowsFolders.flatMap((folder) =>
      folder ? ['Google/Chrome', 'Chromium'].map((app) => join(folder, app, 'Application', 'chrome.exe')) : [],
    ),
    chromium.executablePath(),
  ]
}

/** The path of Chrome or Chromium: from `CHROME_PATH`, else from `PATH`, else from where installers put it. */
export function findBrowser(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.CHROME_PATH) {
    if (isProgram(env.CHROME_PATH)) return env.CHROME_PATH
    throw new Error(`CHROME_PATH is "${env.CHROME_PATH}", which is not a program. Correct it, or unset it.`)
  }
  return [...placesOnPath(COMMANDS, env), ...usualPlaces(env)].find(isProgram)
}

/** The path of Firefox: from `FIREFOX_PATH`, else from `PATH`. */
export function findFirefox(env: NodeJS.ProcessEnv = process.env): string {
  const found = (env.FIREFOX_PATH ? [env.FIREFOX_PATH] : placesOnPath(['firefox', 'firefox-esr'], env)).find(isProgram)
  if (found) return found
  throw new Error("Firefox was not found. Install it, or set FIREFOX_PATH to its program's path.")
}

/** How the tests and the screenshots start the browser. */
export function launchOptions(flags: string[] = []): LaunchOptions {
  return { executablePath: findBrowser(), args: [...QUIET_FLAGS, ...flags] }
}

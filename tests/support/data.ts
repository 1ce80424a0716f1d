import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { TestContext } from 'vitest'
import { ROOT } from '../../scripts/paths.js'

/** Public meshes and ground truth. They lie beside the checkout, and are never copied into it. */
export const DATA_FOLDER: string = join(ROOT, '..', 'shared', 'data')

export const hasData: boolean = existsSync(DATA_FOLDER)

/**
 * The path of a file in the data folder. Where the folder is missing, the test is skipped, and says why.
 *
 * @example test('a skirt hangs', (context) => { readFileSync(dataFile(context, 'garments/cipc_skirt16x64.obj')) })
 */
export function dataFile(context: Pick<TestContext, 'skip'>, name: string): string {
  context.skip(!hasData, `needs ../shared/data/${name}, which is not part of the repository`)
  return join(DATA_FOLDER, name)
}

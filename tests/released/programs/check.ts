import { DraperyError, type ErrorCode } from 'drapery/core'

export function check(holds: unknown, what: string): asserts holds {
  if (!holds) throw new Error(`It does not hold that ${what}.`)
}

export function checkFinite(what: string, ...arrays: ArrayLike<number>[]): void {
  for (const array of arrays) check(array.length > 0 && Array.from(array).every(Number.isFinite), `${what} are finite`)
}

export function checkError(code: ErrorCode, action: () => unknown): void {
  try {
    action()
  } catch (error) {
    check(error instanceof DraperyError && error.code === code, `${action} throws ${code}, not ${error}`)
    return
  }
  check(false, `${action} throws ${code}`)
}

/** Calls `action` between turns of the event loop until `done`. The test's own timeout ends a wait in vain. */
export async function until(done: () => unknown, action?: () => void): Promise<void> {
  while (!done()) {
    action?.()
    await new Promise((resolve) => setTimeout(resolve, 5))
  }
}

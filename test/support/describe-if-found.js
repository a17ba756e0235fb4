import { describe, it } from 'vitest'

/** `describe` for tests that need a browser. If `problem` says that it is missing, they are skipped loudly, and in CI they fail. */
export function describeIfFound(problem, name, defineTests) {
  if (!problem) {
    describe(name, defineTests)
  } else if (process.env.CI === 'true') {
    describe(name, () => {
      it('has a browser to run in', () => {
        throw new Error(problem)
      })
    })
  } else {
    // Vitest drops the console output of a file whose tests are all skipped.
    process.stderr.write(`\n!!! SKIPPED the browser tests "${name}". ${problem}.\n\n`)
    describe.skip(name, defineTests)
  }
}

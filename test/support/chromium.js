import { describe, it } from 'vitest'
import { executablePath, NOT_FOUND } from './launch-chromium.js'

export { launchChromium } from './launch-chromium.js'

/** `describe` for tests that need Chromium. Without one they are skipped with a warning, and in CI they fail. */
export function describeInBrowser(name, defineTests) {
  if (executablePath) {
    describe(name, defineTests)
  } else if (process.env.CI === 'true') {
    describe(name, () => {
      it('has a browser to run in', () => {
        throw new Error(NOT_FOUND)
      })
    })
  } else {
    // Vitest drops the console output of a file whose tests are all skipped.
    process.stderr.write(`\n!!! SKIPPED the browser tests "${name}". ${NOT_FOUND}.\n\n`)
    describe.skip(name, defineTests)
  }
}

import { describeIfFound } from './describe-if-found.js'
import { executablePath, NOT_FOUND } from './launch-chromium.js'

export { launchChromium } from './launch-chromium.js'

/** `describe` for tests that need Chromium. Without one they are skipped with a warning, and in CI they fail. */
export const describeInBrowser = (name, defineTests) =>
  describeIfFound(executablePath ? undefined : NOT_FOUND, name, defineTests)

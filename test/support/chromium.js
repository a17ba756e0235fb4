import { describeIfFound } from './describe-if-found.js'
import { executablePath, launchChromium, NOT_FOUND } from './launch-chromium.js'

const browsers = new Map()

/** A Chromium that lasts as long as this worker process. Close the pages that you open, and not the browser. */
export function sharedChromium({ hasWebGPU = false } = {}) {
  if (!browsers.has(hasWebGPU)) browsers.set(hasWebGPU, launchChromium({ hasWebGPU }))
  return browsers.get(hasWebGPU)
}

/** `describe` for tests that need Chromium. Without one they are skipped with a warning, and in CI they fail. */
export const describeInBrowser = (name, defineTests) =>
  describeIfFound(executablePath ? undefined : NOT_FOUND, name, defineTests)

import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

// The headless shell has no windows of its own, and opens a page in half the time.
const EXECUTABLE_NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']

// With the first flag alone there is an adapter, but reading pixels back fails.
const WEBGPU_FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
]

// A page that the GPU puts together takes longer, and only a WebGPU canvas needs it.
const WEBGL_ONLY_FLAGS = ['--use-angle=swiftshader', '--disable-gpu-compositing']

// In software, compiling is most of a test. So compile each pipeline only when it is used, in one piece, and once.
const PIPELINE_FLAGS = [
  '--disable-angle-features=warmUpPipelineCacheAtLink,supportsGraphicsPipelineLibrary',
  '--enable-angle-features=preferGlobalPipelineCache,skipPipelineCacheSerialization',
  '--gpu-program-cache-size-kb=500000',
]

const UNWANTED_FEATURES = [
  // Each new window would spend a second on pages of the browser's own.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // This list replaces Playwright's, so it repeats those that drop early input or reach for the network.
  'PaintHolding,AvoidUnnecessaryBeforeUnloadCheckSync,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable',
  'MediaRouter,LensOverlay,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch',
]

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
]

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function findChromium() {
  const { CHROME_BIN, PATH = '' } = process.env
  const folders = PATH.split(delimiter).filter(Boolean)
  const onPath = (name) => folders.map((folder) => join(folder, name))
  const candidates = CHROME_BIN ? [CHROME_BIN, ...onPath(CHROME_BIN)] : EXECUTABLE_NAMES.flatMap(onPath)
  return candidates.find(isExecutable)
}

export const executablePath = findChromium()

export const NOT_FOUND = process.env.CHROME_BIN
  ? `CHROME_BIN is ${JSON.stringify(process.env.CHROME_BIN)}, which is not an executable file`
  : `No browser found: set CHROME_BIN, or put one of ${EXECUTABLE_NAMES.join(', ')} on PATH`

/** Starts a headless Chromium that draws in software. Without WebGPU its pages are faster. The caller closes it. */
export async function launchChromium({ hasWebGPU = false } = {}) {
  if (!executablePath) throw new Error(NOT_FOUND)
  const args = [
    ...(hasWebGPU ? WEBGPU_FLAGS : WEBGL_ONLY_FLAGS),
    ...PIPELINE_FLAGS,
    `--disable-features=${UNWANTED_FEATURES.join()}`,
    ...OFFLINE_FLAGS,
  ]
  return chromium.launch({ executablePath, args })
}

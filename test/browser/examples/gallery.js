import { existsSync } from 'node:fs'
import { cp, mkdtemp, symlink } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { PNG } from 'pngjs'
import { build, createServer, preview } from 'vite'

export const DESKTOP = { viewport: { width: 1024, height: 640 } }
/** Fewer pixels, for tests that draw many frames. */
export const SMALL_WINDOW = { viewport: { width: 780, height: 540 } }
export const PHONE = { viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true }

const examples = fileURLToPath(new URL('../../../examples', import.meta.url))

/** A worker builds the gallery once, and its dev servers bundle the dependencies once. */
let folder
let building

/**
 * Serves the examples as `npm start` does, or their `vite build`. With `isEditable`, the dev server watches a copy
 * of them, which is the result's `root`. The caller closes the result.
 */
export async function serveGallery({ isBuilt, isEditable = false }) {
  folder ??= await mkdtemp(join(tmpdir(), 'gallery-'))
  const root = isEditable ? join(folder, 'examples') : examples
  if (isEditable) {
    await cp(examples, root, { recursive: true })
    const modules = join(folder, 'node_modules')
    if (!existsSync(modules)) await symlink(join(examples, '../node_modules'), modules, 'junction')
  }
  const address = { host: '127.0.0.1', port: 0 }
  const config = {
    root,
    configFile: join(examples, 'vite.config.js'),
    logLevel: 'error',
    cacheDir: join(folder, isEditable ? 'editable-cache' : 'cache'),
    build: { outDir: join(folder, 'dist') },
    server: { ...address, watch: isEditable ? { ignored: (path) => !path.startsWith(root) } : null },
    preview: address,
  }
  if (isBuilt) await (building ??= build(config))
  const server = isBuilt ? await preview(config) : await (await createServer(config)).listen()
  return {
    root,
    url: server.resolvedUrls.local[0],
    close: () => server.close(),
  }
}

/** Frames come only when the test asks, a tenth of a second apart, so software rendering never falls behind. */
function takeOverFrames() {
  const waiting = []
  let now = 0
  window.requestAnimationFrame = (callback) => waiting.push(callback)
  window.runFrame = (milliseconds = 100) => {
    now += milliseconds
    for (const callback of waiting.splice(0)) callback(now)
  }

  // Drawing takes nearly all the time, so a frame that nobody will look at does all but WebGL's draws.
  let isSkipping = false
  const gl = WebGL2RenderingContext.prototype
  for (const name of [
    'clear',
    'drawArrays',
    'drawElements',
    'drawArraysInstanced',
    'drawElementsInstanced',
  ]) {
    const draw = gl[name]
    gl[name] = function (...values) {
      if (!isSkipping) draw.apply(this, values)
    }
  }
  window.skipFrame = (milliseconds) => {
    isSkipping = true
    window.runFrame(milliseconds)
    isSkipping = false
  }
}

/** Opens a page. `problems` collects console errors, exceptions, failed requests and requests to other hosts. */
export async function openPage(browser, gallery, path, device) {
  const page = await browser.newPage(device)
  page.setDefaultTimeout(90_000)
  const problems = []
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('pageerror', (error) => problems.push(error.stack))
  page.on('requestfailed', (request) => problems.push(`Failed: ${request.url()}`))
  page.on('request', (request) => {
    if (!request.url().startsWith(gallery.url)) problems.push(`Not local: ${request.url()}`)
  })
  await page.addInitScript(takeOverFrames)
  await page.goto(new URL(path, gallery.url).href)
  return { page, problems }
}

/** Lets time pass without drawing. */
export async function skipFrames(page, count) {
  for (let i = 0; i < count; i++) await page.evaluate(() => window.skipFrame())
}

/** Draws the last of these frames. */
export async function runFrames(page, count) {
  await skipFrames(page, count - 1)
  await page.evaluate(() => window.runFrame())
}

const CANVASES_ALONE =
  'body * { visibility: hidden } canvas { visibility: visible; background: none !important }'

/** What the page's canvases show, as `0xrrggbb` row by row. */
export async function readCanvases(page) {
  const png = await page.screenshot({ style: CANVASES_ALONE })
  const rgba = PNG.sync.read(png).data
  const pixels = []
  for (let i = 0; i < rgba.length; i += 4) pixels.push(rgba.readUIntBE(i, 3))
  return pixels
}

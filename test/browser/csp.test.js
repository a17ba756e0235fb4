import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { sourceAliases } from '../../scripts/source-aliases.mjs'
import { describeInBrowser, sharedChromium } from '../support/chromium.js'

const POLICIES = {
  '/strict': "script-src 'self'",
  '/wasm': "script-src 'self' 'wasm-unsafe-eval'",
}

async function bundleGame() {
  const input = fileURLToPath(new URL('../fixtures/csp-game.js', import.meta.url))
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    resolve: { alias: sourceAliases },
    build: { write: false, rolldownOptions: { input } },
  })
  return output[0].code
}

describeInBrowser('the backends under a Content-Security-Policy', () => {
  let browser
  let server

  beforeAll(async () => {
    const game = await bundleGame()
    server = createServer(({ url }, response) => {
      if (url === '/game.js') {
        response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(game)
      } else if (url in POLICIES) {
        response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': POLICIES[url] })
        response.end('<!doctype html><script type="module" src="/game.js"></script>')
      } else {
        response.writeHead(404).end()
      }
    })
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    browser = await sharedChromium()
  })

  afterAll(() => server?.close())

  /** The page's own script does the work, since code that the test evaluates is exempt from the policy. */
  async function play(path) {
    const page = await browser.newPage()
    onTestFinished(() => page.close())
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
    return JSON.parse(await page.textContent('body'))
  }

  it("falls back under 'auto' and throws under 'simd' where WebAssembly is forbidden", async () => {
    expect(await play('/strict')).toEqual({
      auto: { backend: 'scalar', shown: '#00ff00' },
      simd: { error: expect.stringMatching(/backend 'simd' cannot run.*'wasm-unsafe-eval'.*Use 'auto'/) },
      scalar: { backend: 'scalar', shown: '#00ff00' },
    })
  })

  it("runs the kernel with 'wasm-unsafe-eval' alone", async () => {
    expect(await play('/wasm')).toEqual({
      auto: { backend: 'simd', shown: '#00ff00' },
      simd: { backend: 'simd', shown: '#00ff00' },
      scalar: { backend: 'scalar', shown: '#00ff00' },
    })
  })
})

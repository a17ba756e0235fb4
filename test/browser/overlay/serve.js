import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'

/** No inline script or style, no images, and no markup from strings. */
const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'"

const PAGE =
  '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><body><script type="module" src="/game.js"></script>'

/** Serves game.js on a page with a strict Content-Security-Policy. The server lasts as long as the worker. */
export async function serveGame() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: fileURLToPath(new URL('game.js', import.meta.url)) },
    },
  })
  const server = createServer(({ url }, response) => {
    const isScript = url === '/game.js'
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      'content-security-policy': POLICY,
    })
    response.end(isScript ? output[0].code : PAGE)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}/` }
}

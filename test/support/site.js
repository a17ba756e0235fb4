import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { root } from '../package/consumer.js'

const TYPES = {
  '': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.gltf': 'model/gltf+json',
}

/** The checkout stands in for the installed package. */
const fileOf = (path) => join(root, path.replace(/^\/node_modules\/bitecs-color\//, ''))

/**
 * Serves `files` by path, and the installed packages, on the loopback address. `requests` lists the paths asked for,
 * and `posted` resolves to the first JSON that a page posts. The caller closes it.
 */
export async function serveSite(files) {
  const requests = []
  let onPost
  const posted = new Promise((resolve) => (onPost = resolve))
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1')
    requests.push(pathname)
    if (request.method === 'POST') {
      onPost(JSON.parse(await text(request)))
      return response.end()
    }
    const isPackage = pathname.startsWith('/node_modules/')
    const body = isPackage ? await readFile(fileOf(pathname)).catch(() => undefined) : await files[pathname]
    if (body === undefined) response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end()
    else response.writeHead(200, { 'content-type': TYPES[extname(pathname)] }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => server.close().closeAllConnections()
  return { url: `http://127.0.0.1:${server.address().port}/`, requests, posted, close }
}

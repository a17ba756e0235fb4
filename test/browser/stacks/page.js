import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, normalizePath } from 'vite'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { sourceAliases } from '../../../scripts/source-aliases.mjs'
import { sharedChromium } from '../../support/chromium.js'
import { serveSite } from '../../support/site.js'

const here = (name) => normalizePath(fileURLToPath(new URL(name, import.meta.url)))

/** The files of a page that runs `entry`. `modules` are sources by file name, as if they lay in this folder. */
export async function bundlePage(entry, modules) {
  const find = (id) =>
    Object.keys(modules).find((name) => [`./${name}`, here(name)].includes(id) || `./${name}` === `${id}.tsx`)
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    // StrictMode doubles effects only in React's development build.
    define: { 'process.env.NODE_ENV': '"development"' },
    plugins: [
      {
        name: 'modules',
        enforce: 'pre',
        resolveId: (id) => find(id) && here(find(id)),
        load: (id) => find(id) && modules[basename(id)],
      },
    ],
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: here(entry), output: { codeSplitting: false } },
    },
  })
  return {
    '/': '<!doctype html><body><script type="module" src="main.js"></script>',
    '/main.js': output[0].code,
  }
}

/** Opens one page for all the tests of a block, and fails a test on any error there. */
export function usePage(createFiles) {
  const opened = {}
  const problems = []
  let browser

  beforeAll(async () => {
    opened.site = await serveSite(await createFiles())
    browser = await sharedChromium()
    opened.page = await browser.newPage()
    opened.page.setDefaultTimeout(100_000)
    opened.page.on('pageerror', (error) => problems.push(error.message))
    opened.page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    await opened.page.goto(opened.site.url)
  })

  afterEach(() => expect(problems.splice(0)).toEqual([]))

  afterAll(async () => {
    await opened.page?.close()
    opened.site?.close()
  })

  return opened
}

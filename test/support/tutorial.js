import { mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { root, snippetsOf } from '../package/consumer.js'

const PAGE = 'docs/tutorial.md'

/** The reader's files at the end of each numbered step. A block's first line says where it goes. */
function readSteps() {
  const lines = readFileSync(join(root, PAGE), 'utf8').split('\n')
  const headings = lines.flatMap((text, i) => (text.startsWith('## ') ? [{ text, line: i + 1 }] : []))
  const blocks = snippetsOf(PAGE)
  const files = { 'index.html': snippetsOf(PAGE, 'html')[0].code }
  return headings.flatMap(({ text, line: start }, i) => {
    if (!/^## \d/.test(text)) return []
    for (const { code, line } of blocks) {
      if (line < start || line > headings[i + 1].line) continue
      const [, name, isAppended] = /^\/\/ (\w+\.ts)(, at the end)?\n/.exec(code) ?? []
      if (!name || name in files !== Boolean(isAppended))
        throw new Error(`${PAGE}:${line} must name a new file, or the end of an earlier one`)
      files[name] = (files[name] ?? '') + code
    }
    return [{ ...files }]
  })
}

/** Type-checks each step with the tutorial's own tsconfig.json, and bundles it as the page `/step-1/` and so on. */
export async function buildTutorial(consumer) {
  const steps = readSteps().map((files, i) => ({ files, folder: `step-${i + 1}` }))
  for (const { files, folder } of steps) {
    mkdirSync(join(consumer.folder, folder))
    for (const [name, code] of Object.entries(files)) consumer.write(join(folder, name), code)
  }
  consumer.write('tsconfig.json', snippetsOf(PAGE, 'jsonc')[0].code)
  consumer.run(join(root, 'node_modules/.bin/tsc'), [])

  const { output } = await build({
    root: consumer.folder,
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      minify: false,
      rolldownOptions: { input: steps.map(({ folder }) => join(consumer.folder, folder, 'index.html')) },
    },
  })
  return Object.fromEntries(
    output.map(({ fileName, code, source }) => [`/${fileName.replace('index.html', '')}`, code ?? source]),
  )
}

/** Runs in the page before the game. It replaces the browser's frames with `driver.advance`. */
export function installDriver() {
  const callbacks = []
  let now = 0
  let picture
  window.requestAnimationFrame = (callback) => callbacks.push(callback)

  function copyOf(image) {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: image.width,
      height: image.height,
    })
    const context = canvas.getContext('2d', { willReadFrequently: true })
    context.drawImage(image, 0, 0)
    return context
  }
  const bytesOf = (context) => context.getImageData(0, 0, context.canvas.width, context.canvas.height).data

  window.driver = {
    /** Draws one frame, `seconds` after the last, and reads the pixels at the named points. */
    advance(seconds, points) {
      now += seconds * 1000
      for (const callback of callbacks.splice(0)) callback(now)
      picture = copyOf(document.querySelector('canvas'))
      const read = ([x, y]) => Array.from(picture.getImageData(x, y, 1, 1).data.subarray(0, 3))
      return Object.fromEntries(Object.entries(points).map(([name, point]) => [name, read(point)]))
    },

    png: () => picture.canvas.toDataURL().split(',')[1],

    /** The share of the last frame's channels that visibly differ from those of a PNG. */
    async differenceFrom(base64) {
      const blob = await (await fetch(`data:image/png;base64,${base64}`)).blob()
      const [drawn, stored] = [picture, copyOf(await createImageBitmap(blob))].map(bytesOf)
      return drawn.filter((byte, i) => !(Math.abs(byte - stored[i]) <= 4)).length / drawn.length
    },
  }
}

import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { DOCS, root } from './consumer.js'

const proseOf = (page) => readFileSync(join(root, page), 'utf8').replace(/^```[^]*?^```/gm, '')

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  )

/** Those that stay in the repository, each as its file and its anchor. */
const linksOf = (page) =>
  Array.from(proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }))

test.each(['README.md', ...DOCS])('each link of %s leads to a file and a heading', (page) => {
  const isBroken = ({ file, anchor }) =>
    !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor))
  expect(linksOf(page).filter(isBroken)).toEqual([])
})

test('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file)
  expect(DOCS.filter((page) => !linked.includes(join(page)))).toEqual([])
})

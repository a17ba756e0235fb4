// `npm run api` rewrites public-api.txt and the API reference from the build, and a test compares both with it.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readEntries, root, withoutComments } from './declarations.mjs'
import { REFERENCE, writeReference } from './reference.mjs'

export const LISTING = join(root, 'public-api.txt')

export function listApi() {
  const sections = readEntries().map(({ path, names, declarations }) =>
    [
      `// ${path} exports:`,
      ...names.map((name) => `//   ${name}`),
      '',
      ...declarations.flatMap(({ parts }) => parts.map(({ code }) => withoutComments(code))),
    ].join('\n'),
  )
  return `${sections.join('\n\n')}\n`
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(LISTING, listApi())
  writeFileSync(REFERENCE, writeReference())
}

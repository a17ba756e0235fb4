// Reads the built declarations: each entry's exports, and every type that they mention.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:const|function|class|interface|type) ([\w$]+)/
const LINK = /^(import|export) (?:type )?(?:\{([^}]*)\}|\*(?: as ([\w$]+))?) from '(\.[^']*)'/
const INLINE_IMPORT = /import\("(\.[^"]*)"\)\.([\w$]+)/g
const STATEMENT = /^(\/\*\*(?:(?!\*\/)[^])*\*\/\n)?([a-z][^]*?)(?=\n[a-z/]|\n?$(?![^]))/gm

/** What a component's definition says beside its columns and defaults is tuning, which no game can see. */
const TUNING =
  /^ {4}readonly (highest|nonNegative|unbounded|unwatched|adjustable|rare|hidden|isOutput): (\{\n[^]*?\n {4}\};|.*)\n/gm

export const withoutComments = (text) => text.replace(/^ *\/\*\*[^]*?\*\/\n/gm, '')

const neighbor = (file, path) => join(dirname(file), path.replace(/\.[jt]s$/, '.d.ts'))

/** A declaration file's own declarations, the names it takes from other files, and the names it exports. */
function parse(file) {
  const text = readFileSync(file, 'utf8').replace(TUNING, '')
  const parsed = { declarations: new Map(), links: new Map(), exports: new Set() }
  for (const [, comment = '', statement] of text.matchAll(STATEMENT)) {
    const [, name] = DECLARATION.exec(statement) ?? []
    const [, keyword, names, , path] = LINK.exec(statement) ?? []
    if (name) {
      const code = statement.trim().replace(/^(export )?(declare )?/, '')
      parsed.declarations.set(name, [...(parsed.declarations.get(name) ?? []), { comment, code }])
      if (statement.startsWith('export')) parsed.exports.add(name)
    } else if (path) {
      const source = neighbor(file, path)
      for (const item of names?.split(',').filter((each) => each.trim()) ?? parse(source).exports) {
        const [original, local = original] = item
          .trim()
          .replace(/^type /, '')
          .split(' as ')
        parsed.links.set(local, [source, original])
        if (keyword === 'export') parsed.exports.add(local)
      }
    }
  }
  return parsed
}

/** For each entry: its `path`, its exported `names`, and the declarations that no earlier entry has listed. */
export function readEntries() {
  const files = new Map()
  const seen = new Set()
  const load = (file) => files.get(file) ?? files.set(file, parse(file)).get(file)

  function collect(file, name) {
    const { declarations, links } = load(file)
    if (links.has(name)) return collect(...links.get(name))
    if (!declarations.has(name) || seen.has(`${file} ${name}`)) return []
    seen.add(`${file} ${name}`)
    const parts = declarations.get(name)
    const text = withoutComments(parts.map(({ code }) => code).join('\n'))
    const inline = [...text.matchAll(INLINE_IMPORT)].flatMap(([, path, type]) =>
      collect(neighbor(file, path), type),
    )
    // A name before a colon or a bracket is a member or a parameter, not a reference.
    const mentioned = text.match(/[A-Za-z_$][\w$]*(?![\w$]|\??[:(])/g).flatMap((word) => collect(file, word))
    const own = parts.map(({ comment, code }) => ({ comment, code: code.replace(INLINE_IMPORT, '$2') }))
    return [{ name, parts: own }, ...inline, ...mentioned]
  }

  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  return Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([entry, { types }]) => {
      const file = join(root, types)
      const names = [...load(file).exports].sort((a, b) => (a < b ? -1 : 1))
      return {
        path: name + entry.slice(1),
        names,
        declarations: names.flatMap((each) => collect(file, each)),
      }
    })
}

// Lists the public API from the built declarations: each export, and every type that it mentions.
// `npm run api` rewrites public-api.txt, and a test compares that file with the build.
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
export const LISTING = join(root, 'public-api.txt')

const DECLARATION = /^(?:export )?(?:declare )?(?:abstract )?(?:const|function|class|interface|type) ([\w$]+)/
const LINK = /^(import|export) (?:type )?(?:\{([^}]*)\}|\*) from '(\.[^']*)'/
const INLINE_IMPORT = /import\("(\.[^"]*)"\)\.([\w$]+)/g

/** What a component's definition says beside its columns and defaults is tuning, which no game can see. */
const TUNING = /^ *readonly (watched|moving|rare|unbounded): .*\n/gm

const neighbor = (file, path) => join(dirname(file), path.replace(/\.[jt]s$/, '.d.ts'))

/** A declaration file's own declarations, the names it takes from other files, and the names it exports. */
function parse(file) {
  const text = readFileSync(file, 'utf8')
    .replace(/^ *\/\*\*[^]*?\*\/\n/gm, '')
    .replace(TUNING, '')
  const parsed = { declarations: new Map(), links: new Map(), exports: new Set() }
  for (const statement of text.split(/\n(?=[a-z])/)) {
    const [, name] = DECLARATION.exec(statement) ?? []
    const [, keyword, names, path] = LINK.exec(statement) ?? []
    if (name) {
      const declaration = statement.trim().replace(/^(export )?(declare )?/, '')
      parsed.declarations.set(name, [...(parsed.declarations.get(name) ?? []), declaration])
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

export function listApi() {
  const files = new Map()
  const seen = new Set()
  const load = (file) => files.get(file) ?? files.set(file, parse(file)).get(file)

  function collect(file, name) {
    const { declarations, links } = load(file)
    if (links.has(name)) return collect(...links.get(name))
    if (!declarations.has(name) || seen.has(`${file} ${name}`)) return []
    seen.add(`${file} ${name}`)
    const text = declarations.get(name).join('\n')
    const inline = [...text.matchAll(INLINE_IMPORT)].flatMap(([, path, type]) =>
      collect(neighbor(file, path), type),
    )
    // A name before a colon or a bracket is a member or a parameter, not a reference.
    const mentioned = text.match(/[A-Za-z_$][\w$]*(?![\w$]|\??[:(])/g).flatMap((word) => collect(file, word))
    return [text.replace(INLINE_IMPORT, '$2'), ...inline, ...mentioned]
  }

  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const sections = Object.entries(exports)
    .filter(([, { types }]) => types)
    .map(([entry, { types }]) => {
      const file = join(root, types)
      const names = [...load(file).exports].sort((a, b) => (a < b ? -1 : 1))
      const declarations = names.flatMap((each) => collect(file, each))
      return [
        `// ${name}${entry.slice(1)} exports:`,
        ...names.map((each) => `//   ${each}`),
        '',
        ...declarations,
      ].join('\n')
    })
  return `${sections.join('\n\n')}\n`
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(LISTING, listApi())

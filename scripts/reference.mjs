// The API reference, from the built declarations. Run by itself, it fails unless all in them has TSDoc.
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readEntries, root } from './declarations.mjs'

export const REFERENCE = join(root, 'docs/api.md')

/** The types by which the plugin's are put together from the effects. They tell a game nothing. */
const MACHINERY =
  /^(EFFECTS|Effect|EffectApi|EffectCalls|\w+Api|All|AnyDefinition|Shape|Kinds|SlotColumns|SLOT_COLUMNS|\w+_TWEEN)$/

const COLUMNS = /^ {4}readonly columns: \{\n([^]*?)\n {4}\};/m
const COLUMN = /(\/\*\*(?:(?!\*\/)[^])*\*\/\s*)?readonly (\w+): '(\w+)';/g

const textOf = (comment = '') =>
  comment
    .replace(/^\s*\/\*\*|\*\/\s*$/g, '')
    .replace(/^ *\* ?/gm, '')
    .trim()

const commentOf = ({ parts }) =>
  parts
    .map(({ comment }) => textOf(comment))
    .filter(Boolean)
    .join('\n\n')
const isComponent = ({ name, parts }) => parts[0].code.includes(`readonly name: '${name}'`)

function columnsOf(component, declarations) {
  const codeOf = (wanted) => declarations.find(({ name }) => name === wanted).parts[0].code
  const { code } = component.parts[0]
  const shared = /: typeof (\w+) &/.exec(code)?.[1]
  const own = COLUMNS.exec(shared ? codeOf(shared) : code)?.[1]
  return Array.from((own ?? codeOf('SLOT_COLUMNS')).matchAll(COLUMN), ([, comment, name, kind]) => ({
    name: own ? name : `${name}N`,
    kind,
    text: textOf(comment).replaceAll('\n', ' '),
  }))
}

/** The exports, components and columns that have no TSDoc. */
export function listUndocumented(entries = readEntries()) {
  const declarations = entries.flatMap((entry) => entry.declarations)
  const exported = new Set(entries.flatMap(({ names }) => names))
  const components = declarations.filter(isComponent)
  return [
    ...declarations
      .filter((each) => (exported.has(each.name) || isComponent(each)) && !commentOf(each))
      .map(({ name }) => name),
    ...components.flatMap((component) =>
      columnsOf(component, declarations).flatMap(({ name, text }) =>
        text ? [] : `${component.name}.${name}`,
      ),
    ),
  ]
}

// The manual's `ts` blocks are compiled and run, which a declaration cannot be.
const fence = (code) =>
  `\`\`\`typescript\n${code.replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))}\n\`\`\``

/** A palette's hundreds of members would drown the rest. */
const shorten = (code) =>
  code.replace(
    /(^ *readonly \w+: (?:ColorIn<['"]\w+['"]>|string|number);\n){12,}/gm,
    (run) => `${run.split('\n', 2).join('\n')}\n    // …\n`,
  )

function describe(declaration) {
  const [text, ...examples] = commentOf(declaration).split('@example')
  const code = declaration.parts.map((part) => shorten(part.code).replace(/^ *#private;\n/m, '')).join('\n')
  return [
    `### ${declaration.name}`,
    text.trim(),
    fence(code),
    ...examples.map((example) => fence(example.trim())),
  ].filter(Boolean)
}

function describeComponents(declarations) {
  const firstWith = new Map()
  return declarations.filter(isComponent).flatMap((component) => {
    const rows = columnsOf(component, declarations).map(
      ({ name, kind, text }) => `| \`${name}\` | ${kind} | ${text} |`,
    )
    const table = ['| Column | Kind | Meaning |', '| --- | --- | --- |', ...rows].join('\n')
    if (rows.length === 0) return [`### ${component.name}`, commentOf(component)]
    const twin = firstWith.get(table)
    firstWith.set(table, twin ?? component.name)
    return [
      `### ${component.name}`,
      commentOf(component),
      twin ? `Its columns are those of [\`${twin}\`](#${twin.toLowerCase()}).` : table,
    ]
  })
}

export function writeReference() {
  const entries = readEntries()
  const declarations = entries.flatMap((entry) => entry.declarations)
  const exported = new Set(entries.flatMap(({ names }) => names))
  const blocks = [
    '# API reference',
    'Generated from the declarations by `npm run api`. The [README](../README.md#manual) lists the pages that teach.',
    '## Components',
    'All are at `colors.components`. Columns are typed arrays by entity id, listed in the order in which saves hold them.',
    ...describeComponents(declarations),
    ...entries.flatMap(({ path, names, declarations: own }) => {
      const again = names.filter((name) => !own.some((each) => each.name === name))
      return [
        `## ${path}`,
        ...(again.length > 0 ? [`As above: ${again.map((name) => `\`${name}\``).join(', ')}.`] : []),
        ...own
          .filter(({ name }) => names.includes(name))
          .toSorted((a, b) => (a.name < b.name ? -1 : 1))
          .flatMap(describe),
      ]
    }),
    '## Types that these mention',
    'They cannot be imported by name.',
    ...declarations
      .filter(
        (each) =>
          !exported.has(each.name) &&
          !isComponent(each) &&
          !MACHINERY.test(each.name) &&
          !each.parts[0].code.includes(': Effect<'),
      )
      .flatMap(describe),
  ]
  return `${blocks.join('\n\n')}\n`
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const missing = listUndocumented()
  if (missing.length > 0) throw new Error(`These public names have no TSDoc: ${missing.join(', ')}`)
}

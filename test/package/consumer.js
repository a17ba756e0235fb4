import { spawnSync } from 'node:child_process'
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

export const DOCS = readdirSync(join(root, 'docs')).flatMap((name) =>
  name.endsWith('.md') ? `docs/${name}` : [],
)

/** The blocks of one language in a Markdown file, each with the line that it starts on. */
export function snippetsOf(path, language = 'ts') {
  const text = readFileSync(join(root, path), 'utf8')
  return [...text.matchAll(new RegExp(`^\`{3}${language}\\n([^]*?)^\`{3}`, 'gm'))].map(
    ({ 1: code, index }) => ({
      code,
      line: text.slice(0, index).split('\n').length,
    }),
  )
}

/** The blocks that begin with a comment such as `// main.tsx`, by that name. */
export const filesOf = (path, language) =>
  Object.fromEntries(snippetsOf(path, language).map(({ code }) => [/^\/\/ (\S+)\n/.exec(code)[1], code]))

/** An empty project outside the checkout, with the packed build installed. */
export function createConsumer() {
  const folder = mkdtempSync(join(tmpdir(), 'bitecs-color-'))

  function run(command, args, cwd = folder) {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' })
    if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${stdout}${stderr}`)
    return stdout
  }

  const write = (name, content) => writeFileSync(join(folder, name), content)

  /** Lends the project one of the checkout's own dependencies, so that no test needs a registry. */
  function add(name, source = name) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true })
    symlinkSync(join(root, 'node_modules', source), join(folder, 'node_modules', name), 'junction')
  }

  function compile(files, compilerOptions) {
    const defaults = {
      strict: true,
      target: 'es2022',
      lib: ['es2023', 'dom', 'dom.iterable'],
      types: [],
      skipLibCheck: true,
    }
    write('tsconfig.json', JSON.stringify({ files, compilerOptions: { ...defaults, ...compilerOptions } }))
    run(join(root, 'node_modules/.bin/tsc'), ['-p', '.'])
  }

  write('package.json', '{ "type": "module" }')
  add('bitecs')
  const tarball = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], root)
  run('tar', ['xzf', tarball.trim().split('\n').at(-1)])
  renameSync(join(folder, 'package'), join(folder, 'node_modules/bitecs-color'))

  return { folder, run, write, add, compile, remove: () => rmSync(folder, { recursive: true }) }
}

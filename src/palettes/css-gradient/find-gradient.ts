// Finds the one linear-gradient() in what was pasted: a value, declarations or a whole rule.
import { describe } from '../../checks.ts'
import { normalize } from '../../css/pasted.ts'

/** Without a prefix such as `-webkit-` or `repeating-`. */
const OPENING = /(?<![-\w])linear-gradient\s*\(/i
const ANY_GRADIENT = /(?<![-\w])[-\w]*gradient(?=\()/
const LINE_COMMENT = /(?<![^\s;{}])\/\/.*/g
const INVISIBLE = /\p{Cf}/gu
const RUN_ENDS = ':;{}"\'`‘’“”'

/** The text between two of `RUN_ENDS` outside brackets: a selector, a property or a value. */
interface Run {
  text: string
  /** What lies outside brackets, where a comma separates layers. */
  outline: string
  /** Equal for values of one property in one rule. */
  readonly slot: string
}

export function fail(cause: string): never {
  throw new SyntaxError(cause)
}

/** The normalized text from the gradient's opening bracket to the end of its value. */
export function findGradient(text: string): string {
  const css = normalize(text).replace(INVISIBLE, '').replace(LINE_COMMENT, '')
  const standing = new Map<string, Run>()
  for (const run of runsOf(css)) {
    // As in a browser, a later value replaces an earlier one, unless that is !important.
    if (OPENING.test(run.text)) standing.set(`${run.slot} ${run.outline.includes('!')}`, run)
  }
  const bodies = new Set(Array.from(standing.values(), bodyOf))
  if (bodies.size > 1) fail(`it holds ${bodies.size} different gradients: give one gradient`)
  return [...bodies][0] ?? fail(whyNone(text, css))
}

function* runsOf(css: string): Generator<Run> {
  let run: Run = { text: '', outline: '', slot: '' }
  let depth = 0
  let rule = 0
  for (let i = 0; i < css.length; i++) {
    const letter = css[i]
    if (depth === 0 && RUN_ENDS.includes(letter)) {
      yield run
      if (letter === '{' || letter === '}') rule++
      const property = run.outline.trimEnd().split(/\s/).at(-1)
      run = { text: '', outline: '', slot: letter === ':' && property ? `${rule} ${property}` : `${i}` }
    } else {
      run.text += letter
      if (depth === 0) run.outline += letter
      if (letter === '(') depth++
      if (letter === ')' && depth > 0) depth--
    }
  }
  yield run
}

function bodyOf({ text, outline }: Run): string {
  const [, body, second] = text.split(OPENING)
  if (outline.includes(')')) fail('it has a ) too many')
  if (outline.includes(',') || second !== undefined) fail('it has several layers: give one gradient')
  return body.trim()
}

function whyNone(text: string, css: string): string {
  if (OPENING.test(text)) return 'its linear-gradient(…) is inside a comment'
  const other = ANY_GRADIENT.exec(css)?.[0]
  if (!other) return /[^\s"'`]/.test(css) ? 'only linear-gradient(…) is read' : 'it is empty'
  return /^-\w{1,6}-(linear-)?gradient$/.test(other) && !css.includes('radial')
    ? `${other}(…) is for old browsers: give the standard line too, with linear-gradient(…)`
    : `only linear-gradient(…) is read, but got ${describe(other)}`
}

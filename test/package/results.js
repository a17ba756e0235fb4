// Turns the results that snippets show in comments into checks: `color.toHex() // '#ff0000': some prose`.
const SCALAR = String.raw`'[^']*'|0x[\da-f]+|-?\d+(?:\.\d+)?|true|false|undefined`
const LIST = `(?:${SCALAR})(?:, (?:${SCALAR}))*`
const RESULT = new RegExp(
  String.raw`^(const (\w+) = .*?|(?!const |let |for |if |import |export )[\w[(].*?) // (\[(?:${LIST})?\]|${LIST})(?:[:,] .*)?$`,
  'gm',
)

/** Runs in the snippet. A number counts to the digits that the comment shows. */
function checkResult(actual, shown, source) {
  const text = shown.replace(/^\[|\]$/g, '')
  const items = text.match(/'[^']*'|[^, ]+/g) ?? []
  const values = text === shown && items.length === 1 ? [actual] : Array.from(actual)
  function matches(item, i) {
    if (item.startsWith("'")) return values[i] === item.slice(1, -1)
    if (Number.isNaN(Number(item))) return String(values[i]) === item
    return (
      typeof values[i] === 'number' &&
      Math.abs(values[i] - Number(item)) <= 0.5 * 10 ** -(item.split('.')[1]?.length ?? 0)
    )
  }
  globalThis.checkedResults = (globalThis.checkedResults ?? 0) + 1
  if (values.length === items.length && items.every(matches)) return
  console.error(`${source} gives ${JSON.stringify(actual)}, not ${shown}`)
  process.exitCode = 1
}

/** For a snippet's compiled JavaScript, which keeps its comments. */
export function withChecks(code) {
  const checked = code.replace(RESULT, (_, statement, name, shown) => {
    const rest = [shown, statement].map((text) => JSON.stringify(text)).join(', ')
    return name
      ? `${statement}\ncheckResult(${name}, ${rest});`
      : `checkResult(${statement.replace(/;$/, '')}, ${rest});`
  })
  return `${checked}\n${checkResult.toString()}`
}

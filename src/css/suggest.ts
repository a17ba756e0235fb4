/** How many letters must be added, dropped, changed or swapped with a neighbor to turn one word into another. */
function editDistance(from: string, to: string): number {
  const rows: number[][] = []
  for (let i = 0; i <= from.length; i++) {
    const row = (rows[i] = [i])
    for (let j = 1; j <= to.length; j++) {
      const changed = from[i - 1] === to[j - 1] ? 0 : 1
      row[j] = i === 0 ? j : Math.min(row[j - 1] + 1, rows[i - 1][j] + 1, rows[i - 1][j - 1] + changed)
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1)
      }
    }
  }
  return rows[from.length][to.length]
}

const MAX_EDITS = 3

/** The name that `word` most likely misspells, if any is near. */
export function suggestName(word: string, names: readonly string[]): string | undefined {
  let best: string | undefined
  let toBeat = Math.min(MAX_EDITS, word.length / 2) + 0.5
  for (const name of names) {
    // Lengths that far apart cannot win, which also keeps a long word cheap.
    if (Math.abs(name.length - word.length) >= toBeat) continue
    const distance = editDistance(word, name)
    if (distance < toBeat) {
      best = name
      toBeat = distance
    }
  }
  return best
}

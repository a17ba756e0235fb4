// The console's report, which judges each row against its target.
export const digits = (value) =>
  value >= 100 ? value.toFixed(0) : value >= 10 ? value.toFixed(1) : value.toFixed(value >= 0.1 ? 2 : 3)

/** A bound that means "at most 1.6 times as long" reads best as 1/1.6. */
function bound(value) {
  if (value === undefined) return ''
  const inverse = Number((1 / value).toFixed(1))
  return value < 1 && 1 / inverse === value ? `1/${inverse}` : `${value}×`
}

export const TIME_HEADINGS = ['Work', 'ns', 'Beside', 'ns', 'Ratio', 'Must', 'Aim']
export const RESOURCE_HEADINGS = ['What', 'Measured', 'At most']

/** A result as table cells. */
export function cellsOf(row) {
  const verdict = row.holds ? '' : ' MISSED'
  if ('limit' in row) {
    const value = Number.isInteger(row.value) ? row.value : digits(row.value)
    return [row.name, `${value} ${row.unit}${row.note ? ` (${row.note})` : ''}`, `${row.limit}${verdict}`]
  }
  if (!row.peer) return [row.name, digits(row.ns), '', '', '', '', '']
  const others = row.others.map(({ peer, peerNs }) => `${peer} ${digits(peerNs)}`).join(', ')
  const aim = row.aim ? `${bound(row.aim)}${row.ratio >= row.aim ? ', met' : ''}` : ''
  const beside = others ? `${row.peer} (${others})` : row.peer
  return [
    row.name,
    digits(row.ns),
    beside,
    // A frame of ours has its time in a row of its own.
    row.peer.startsWith('our ') ? '' : digits(row.peerNs),
    `${digits(row.ratio)}×`,
    bound(row.must) + verdict,
    aim,
  ]
}

export function printCells(cells) {
  const widths = cells.length === TIME_HEADINGS.length ? [42, 7, 36, 7, 8, 6, 0] : [42, 44, 0]
  console.log(
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join(' ')
      .trimEnd(),
  )
}

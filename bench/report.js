const digits = (value) =>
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

export function markdownTable(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows.map(cellsOf)]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')
}

/** Bars of nanoseconds an entity, ours above the peer's, each pair on a scale of its own. */
export function chartOf(rows) {
  const [width, labelWidth, barWidth, rowHeight, top] = [860, 270, 380, 50, 56]
  const text = (x, y, content, style = '') => `<text x="${x}" y="${y}" ${style}>${content}</text>`
  const bar = (y, share, fill, label) =>
    `<rect x="${labelWidth}" y="${y}" width="${Math.max(share * barWidth, 2).toFixed(1)}" height="16" rx="3" fill="${fill}"/>` +
    text((labelWidth + share * barWidth + 8).toFixed(1), y + 13, label, 'font-size="13"')
  const pairs = rows.map(({ name, ns, peer, peerNs, ratio }, i) => {
    const y = top + i * rowHeight
    const longest = Math.max(ns, peerNs)
    return [
      text(20, y + 22, name),
      bar(
        y,
        ns / longest,
        '#2dd4bf',
        `<tspan font-weight="700" fill="#5eead4">${digits(ns)} ns, ${digits(ratio)}× as fast</tspan>`,
      ),
      bar(y + 19, peerNs / longest, '#475569', `${digits(peerNs)} ns, ${peer}`),
    ].join('')
  })
  const height = top + rows.length * rowHeight + 8
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="14" fill="#e2e8f0">
<rect width="${width}" height="${height}" rx="10" fill="#0f172a"/>
${text(20, 32, 'Time an entity for update and upload, 100,000 entities. Each pair has its own scale.', 'font-weight="700"')}
${pairs.join('\n')}
</svg>
`
}

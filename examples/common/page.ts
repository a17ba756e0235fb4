import { PAGES } from './pages.ts'

/** The element with that id, which the page must have. */
export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id)
  if (!found) throw new Error(`The page has no element #${id}`)
  return found as Kind
}

export function show(id: string, value: string | number): void {
  const text = value.toLocaleString('en-US')
  // A screen reader would repeat a status each time that it is written.
  if (element(id).textContent !== text) element(id).textContent = text
}

export function addNavigation(): void {
  for (const { path, title } of PAGES) {
    const link = Object.assign(document.createElement('a'), { href: path, textContent: title })
    if (location.pathname.replace('index.html', '') === path) link.ariaCurrent = 'page'
    element('pages').append(link)
  }
}

/** Shows the mean of the samples twice a second, which is slow enough to read. */
export function createMeter(id: string, digits: number): (sample: number) => void {
  let sum = 0
  let count = 0
  let shownAt = -Infinity
  return (sample) => {
    sum += sample
    count++
    if (performance.now() - shownAt < 500) return
    show(id, (sum / count).toFixed(digits))
    sum = count = 0
    shownAt = performance.now()
  }
}

import { addNavigation, element } from '../common/page.ts'
import { mixEveryWay } from './mixes.ts'
import { drawRow } from './view.ts'

function draw(): void {
  const rows = mixEveryWay(element<HTMLInputElement>('from').value, element<HTMLInputElement>('to').value)
  element('mixes').replaceChildren(...rows.map(drawRow))
}

addNavigation()
element('pair').addEventListener('input', draw)
draw()

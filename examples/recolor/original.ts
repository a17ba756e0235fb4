import { element } from '../common/page.ts'
import { drawAtlas } from './atlas.ts'
import { RAMPS } from './ramps.ts'

/** Shows the art as it was drawn, beside its ramps. */
export function showOriginal(): void {
  element<HTMLImageElement>('art').src = drawAtlas(1).toDataURL()
  for (const ramp of Object.values(RAMPS)) {
    const column = element('ramps').appendChild(document.createElement('div'))
    for (const color of ramp) column.appendChild(document.createElement('span')).style.background = color
  }
}

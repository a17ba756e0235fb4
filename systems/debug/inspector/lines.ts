import type { Row } from '../../../components/storage/definition.ts'
import type { Table } from '../../../components/storage/table.ts'
import { EFFECTS } from '../../effects/index.ts'
import type { Entities } from '../facts/entities.ts'
import { colorField, colorOfRow, type EffectOverlay, type Field } from '../facts/fields.ts'
import { formatColor, formatInSpace } from '../facts/format.ts'
import { OVERLAYS } from '../generated/overlays.ts'

/** A step of the frame formula as the inspector shows it. */
export interface Line {
  readonly name: string
  /** The first is the one that the fields edit. The others are of the effects that have no line of their own. */
  readonly tables: Table[]
  readonly fields: readonly Field[]
  readonly overlay: EffectOverlay
  /** The place of the last effect that its swatch includes. */
  last: number
}

function readBase(row: Row): string {
  const color = colorOfRow(row)
  return color ? formatInSpace(color) : formatColor(color)
}

export function listLines({ colors, parts: { ecs, baseColors } }: Entities): Line[] {
  const base = colorField('Base color', readBase, (eid, color) => colors.set(eid, color))
  const lines: Line[] = [{ name: 'Base', tables: [baseColors], fields: [base], overlay: {}, last: -1 }]
  EFFECTS.forEach(({ name, components }, place) => {
    const component = ecs.componentOf(components[0])
    const fields = OVERLAYS[place].listFields?.(colors, (eid, row) => {
      component.read(row, ecs.check(eid))
      component.commit(eid, row)
    })
    if (fields)
      lines.push({
        name: name[0].toUpperCase() + name.slice(1),
        tables: [],
        fields,
        overlay: OVERLAYS[place],
        last: place,
      })
    lines.at(-1)!.tables.push(component.table)
    lines.at(-1)!.last = place
  })
  return lines
}

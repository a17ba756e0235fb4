import { ColorGradient } from '../../../components/color-gradient.ts'
import { hasBit } from '../../../components/storage/bits.ts'
import type { Table } from '../../../components/storage/table.ts'
import { ALPHA_ONLY, ColorTween } from '../../../components/tweens.ts'
import type { Parts } from '../../parts.ts'
import { formatNumber } from './format.ts'

/** What moves a value until something else sets it. */
export interface Driver {
  readonly name: 'gradient' | 'timeline' | 'fade' | 'tween'
  /** Only for a gradient. */
  readonly position?: number
}

function findBaseDriver({ store }: Parts, eid: number): Driver | undefined {
  const gradients = store.tableOf(ColorGradient)
  const { members, hidden, columns } = store.tableOf(ColorTween)
  if (gradients.members.has(eid)) return { name: 'gradient', position: gradients.columns.position[eid] }
  if (!members.has(eid)) return undefined
  if (hasBit(hidden.held, eid)) return { name: 'timeline' }
  return { name: columns.premultiplied[eid] === ALPHA_ONLY ? 'fade' : 'tween' }
}

export function findDriver(parts: Parts, table: Table, eid: number): Driver | undefined {
  if (table === parts.baseColors) return findBaseDriver(parts, eid)
  const isTweened = parts.tweens.all.some(
    ({ kind }) => kind.driven.table === table && kind.component.table.members.has(eid),
  )
  return isTweened ? { name: 'tween' } : undefined
}

/** `part` names the one field that ends the driver, in a line whose others leave it running. */
export function describeDriver({ name, position }: Driver, line: string, part?: string): string {
  if (part) return `Editing the ${part} ends its running ${name}.`
  const place = position === undefined ? '' : `, now at ${formatNumber(position)}`
  const reach = name === 'timeline' ? ' for this entity' : ''
  return `A ${name} drives the ${line}${place}. An edit ends it${reach}.`
}

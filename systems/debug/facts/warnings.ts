import type { Store } from '../../../components/storage/store.ts'
import { NO_SPACE } from '../../../components/tweens.ts'
import { isInsideGamut } from '../../../src/operations/gamut.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { Parts } from '../../parts.ts'
import { formatNumber } from './format.ts'

/** By `Gamut`. */
const GAMUT_TREATMENTS = [
  'Negative channels become 0; those above 1 stay.',
  'It is clipped to 0..1.',
  'It is mapped into the gamut.',
]

const color = /* @__PURE__ */ createChannels()

/** A sentence for each of the entity's columns that holds what no system can use. */
export function findBadColumns(store: Store, eid: number): string[] {
  const found: string[] = []
  for (const { name: component, members, columns, defaults, definition } of store.tables) {
    if (!members.has(eid)) continue
    for (const name in columns) {
      const value = columns[name][eid]
      const isGood =
        name === 'space'
          ? value < SPACES.length || (value === NO_SPACE && defaults.space === NO_SPACE)
          : Number.isFinite(value) ||
            (Object.is(value, defaults[name]) && Number.isNaN(value)) ||
            (value === Infinity && definition.unbounded?.includes(name))
      if (!isGood) found.push(`${component}.${name} holds ${value}${name === 'space' ? ', no space' : ''}.`)
    }
  }
  return found
}

/** Whether the effects leave the color outside sRGB, before the plugin's `gamut` option deals with it. */
export const isOutOfGamut = ({ formula }: Parts, eid: number): boolean =>
  formula.apply(eid, color) && !isInsideGamut(color) && color.every(Number.isFinite)

export function warningsOf(parts: Parts, eid: number): string[] {
  const warnings = findBadColumns(parts.store, eid)
  if (isOutOfGamut(parts, eid)) {
    const channels = Array.from(color.subarray(0, 3), formatNumber).join(', ')
    warnings.push(`Out of gamut: linear ${channels}. ${GAMUT_TREATMENTS[parts.gamut]}`)
  } else if (warnings.length === 0 && !color.every(Number.isFinite)) {
    warnings.push('The result is not finite. If the entity inherits, look at its ancestors.')
  }
  return warnings
}

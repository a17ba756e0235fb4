import { loadChannels } from '../../src/color-value.ts'
import type { Gradient } from '../../src/gradient/gradient.ts'
import { checkFloat32, checkOptions } from '../../src/checks.ts'
import { createOperand } from '../../src/math.ts'
import { convert, SPACES } from '../../src/spaces/index.ts'
import { createChannels } from '../../src/spaces/space.ts'
import { hasKey } from '../ecs/rows.ts'
import type { Frame, System } from '../frame.ts'
import { GRADIENT_ARENA_SIZE } from '../modes.ts'
import { findWrites } from '../resolve/find-writes.ts'
import { writeBase } from '../tween/color-channel.ts'
import type { GradientLibrary } from './library.ts'

export interface GradientSystem {
  readonly run: System
  /** Runs if a call came since the last run. Resolve clears the dirty bits that tell which entities to sample. */
  readonly catchUp: System
  /** Writes one entity's base from the gradient itself, not from its table. */
  readonly sampleExactly: (eid: number) => void
}

/** Writes the base color of the entities that have a `ColorGradient`. An unknown gradient leaves the base alone. */
export function createGradientSystem(frame: Frame, library: GradientLibrary): GradientSystem {
  const { store, backend, bridge } = frame
  const { ColorGradient, BaseColor } = store.tables
  const color = createChannels()
  const position = createOperand()

  const mirror = bridge.mirrorOf(ColorGradient)
  mirror.parse = (data) => {
    if (!hasKey(data, 'gradient') || typeof (data as { gradient: unknown }).gradient === 'number')
      return undefined
    const given = checkOptions(
      'the data for ColorGradient',
      data as { gradient: Gradient; position?: number },
      ['gradient', 'position'],
    )
    if (given.position !== undefined) checkFloat32('position', given.position)
    return { gradient: library.add(given.gradient), position: given.position ?? given.gradient.domain[0] }
  }
  mirror.added.push(() => (library.hasNews = true))
  mirror.written.push((eid) => {
    library.hasNews = true
    const entry = library.get(ColorGradient.columns.gradient[eid])
    // At once, so that a tween or a fade that follows before the next update starts from this color.
    if (ColorGradient.members.has(eid)) sampleExactly(eid)
    // A prefab is no member, so a sweep would not see that it needs the gradient.
    else if (entry) entry.isKept = true
  })

  function sample(eid: number): void {
    const baked = library.get(ColorGradient.columns.gradient[eid] | 0)?.baked
    const tag = BaseColor.columns.space[eid]
    // The kernel has done every table that fits into its arena.
    if (!baked || tag >= SPACES.length || (backend.kernel && baked.table.length <= GRADIENT_ARENA_SIZE))
      return
    position.value = ColorGradient.columns.position[eid]
    convert(color, baked.sample(position, color), SPACES[tag])
    writeBase(store, eid, color)
  }

  function sampleExactly(eid: number): void {
    const baked = library.get(ColorGradient.columns.gradient[eid])?.baked
    const tag = BaseColor.columns.space[eid]
    if (!baked || tag >= SPACES.length) return
    loadChannels(baked.exactlyAt(ColorGradient.columns.position[eid] || 0), color, SPACES[tag])
    writeBase(store, eid, color)
  }

  function run(): void {
    library.hasNews = false
    if (!ColorGradient.members.prepare()) return
    findWrites(frame, ColorGradient)
    findWrites(frame, BaseColor)
    backend.kernel?.run.sampleGradients()
    if (!backend.kernel || library.hasOversized) ColorGradient.members.forEach(sample, store.flags.dirty)
  }

  return {
    run,

    catchUp() {
      if (library.hasNews) run()
    },

    sampleExactly,
  }
}

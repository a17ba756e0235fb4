import { ColorClock } from '../../components/color-clock.ts'
import type { Table } from '../../components/storage/table.ts'
import { checkSeconds } from '../../src/checks.ts'
import type { Operand } from '../../src/math.ts'
import type { Core } from '../core.ts'

export interface ClockCalls {
  /** Holds the entity's tweens, cycle, pulse and flash. Timelines have their own pause. */
  pause(eid: number): void
  /** Ends a `pause`. */
  resume(eid: number): void
  /** A factor on the passing of time for this entity, 0 or more. */
  setSpeed(eid: number, speed: number): void
}

/**
 * How fast time runs for each entity.
 * @internal
 */
export class Clocks {
  readonly calls: ClockCalls
  readonly #table: Table<typeof ColorClock>
  readonly #dt: Operand

  constructor({ ecs, dt }: Core) {
    const clock = ecs.componentOf(ColorClock)
    this.#table = clock.table
    this.#dt = dt
    this.calls = {
      pause: (eid) => clock.setColumns(ecs.check(eid), { paused: 1 }),
      resume(eid) {
        if (clock.has(ecs.check(eid))) clock.setColumns(eid, { paused: 0 })
      },
      setSpeed: (eid, speed) => clock.setColumns(ecs.check(eid), { speed: checkSeconds('speed', speed) }),
    }
  }

  /** Writes the seconds that pass for one entity to `out`: the frame's, at the pace of its `ColorClock`. */
  readSeconds(eid: number, out: Operand, dt = this.#dt): void {
    const { members, columns } = this.#table
    out.value = dt.value
    if (members.has(eid))
      out.value *= columns.paused[eid] === 0 && columns.speed[eid] > 0 ? columns.speed[eid] : 0
  }
}

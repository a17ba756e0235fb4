import { ColorClock } from '../../components/color-clock.ts'
import { IgnoreTimeScale } from '../../components/ignore-time-scale.ts'
import type { Members } from '../../components/storage/members.ts'
import type { Table } from '../../components/storage/table.ts'
import { checkBoolean, checkSeconds } from '../../src/checks.ts'
import type { Operand } from '../../src/math.ts'
import type { Core } from '../core.ts'

export interface ClockCalls {
  /** Holds the entity's tweens, cycle, pulse and flash. Timelines have their own pause. */
  pause(eid: number): void
  /** Ends a `pause`. */
  resume(eid: number): void
  /** A factor on the passing of time for this entity, 0 or more. */
  setSpeed(eid: number, speed: number): void
  /** Lets the entity's animation run on while `timeScale` slows the world, as a pause menu must. `stop(eid)` keeps it. */
  ignoreTimeScale(eid: number, isIgnoring?: boolean): void
}

/**
 * How fast time runs for each entity.
 * @internal
 */
export class Clocks {
  readonly calls: ClockCalls
  readonly #table: Table<typeof ColorClock>
  readonly #ignoring: Members
  readonly #dt: Operand
  readonly #unscaledDt: Operand

  constructor({ ecs, dt, unscaledDt }: Core) {
    const clock = ecs.componentOf(ColorClock)
    const tag = ecs.componentOf(IgnoreTimeScale)
    this.#table = clock.table
    this.#ignoring = tag.table.members
    this.#dt = dt
    this.#unscaledDt = unscaledDt
    this.calls = {
      pause: (eid) => clock.setColumns(ecs.check(eid), { paused: 1 }),
      resume(eid) {
        if (clock.has(ecs.check(eid))) clock.setColumns(eid, { paused: 0 })
      },
      setSpeed: (eid, speed) => clock.setColumns(ecs.check(eid), { speed: checkSeconds('speed', speed) }),
      ignoreTimeScale(eid, isIgnoring = true) {
        ecs.check(eid)
        if (checkBoolean('isIgnoring', isIgnoring)) tag.setColumns(eid, {})
        else tag.remove(eid)
      },
    }
  }

  /** Writes the seconds that pass for one entity to `out`: the frame's, at the pace of its `ColorClock`. */
  readSeconds(eid: number, out: Operand, ignoresTimeScale = false): void {
    const { members, columns } = this.#table
    out.value = (ignoresTimeScale || this.#ignoring.has(eid) ? this.#unscaledDt : this.#dt).value
    if (members.has(eid))
      out.value *= columns.paused[eid] === 0 && columns.speed[eid] > 0 ? columns.speed[eid] : 0
  }
}

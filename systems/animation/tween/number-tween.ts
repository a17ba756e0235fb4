import { setBit } from '../../../components/storage/bits.ts'
import { type Column, placesOf } from '../../../components/storage/definition.ts'
import type { Table } from '../../../components/storage/table.ts'
import { type AnyTween, NUMBER_TWEEN } from '../../../components/tweens.ts'
import { checkFloat32 } from '../../../src/checks.ts'
import type { Core } from '../../core.ts'
import type { EcsComponent } from '../../ecs/ecs-component.ts'
import { endsAtStart, PLAYBACK_OPTIONS } from '../playback.ts'
import type { Mover, TweenKind } from './tween-kind.ts'

const AT = /* @__PURE__ */ placesOf(NUMBER_TWEEN.columns)

/** Held between frames, so that no old memory is kept alive. */
const NO_COLUMN: Column = /* @__PURE__ */ new Float32Array(0)

/** Moves a column of `driven` between two columns of a tween. */
export function createNumberMover(
  { store, backend }: Core,
  table: Table<AnyTween>,
  [fromName, toName]: readonly [string, string],
  driven: Table,
  name: string,
): Mover {
  // Looked up once a frame: a lookup by name for each entity would cost more than the work.
  let from = NO_COLUMN
  let to = NO_COLUMN
  let column = NO_COLUMN

  function move(eid: number): void {
    const value = from[eid] + (to[eid] - from[eid]) * store.scratch[eid]
    if (!Number.isNaN(value)) column[eid] = value
    setBit(store.flags.dirty, eid)
  }

  return {
    apply() {
      if (driven.members.size === 0) return
      from = table.columns[fromName]
      to = table.columns[toName]
      column = driven.columns[name]
      const run = backend.kernel?.run
      if (!run) table.members.forEach(move, driven.members.bits)
      else
        run.tweenNumbers(
          table.region,
          driven.region,
          from.byteOffset,
          to.byteOffset,
          column.byteOffset,
          column.BYTES_PER_ELEMENT,
        )
      from = to = column = NO_COLUMN
    },

    finish(eid) {
      const { columns } = table
      const last = columns[endsAtStart(columns.yoyo[eid], columns.repeat[eid]) ? fromName : toName][eid]
      if (Number.isNaN(columns[fromName][eid]) || !driven.members.has(eid)) return
      driven.columns[name][eid] = last
      setBit(store.flags.dirty, eid)
    },
  }
}

/** A tween of the column `name` of `driven`. */
export function createNumberTween(
  core: Core,
  component: EcsComponent<typeof NUMBER_TWEEN & { name: string }>,
  driven: EcsComponent,
  name: string,
): TweenKind {
  const label = `The target ${name}`
  return {
    component,
    driven,
    options: PLAYBACK_OPTIONS,
    ...createNumberMover(core, component.table, ['from', 'to'], driven.table, name),
    draft(draft, eid, target: number) {
      const { table } = driven
      draft.set(AT.from, driven.open(eid) ? table.columns[name][eid] : table.defaults[name])
      draft.set(AT.to, checkFloat32(label, target))
    },
  }
}

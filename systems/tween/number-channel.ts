import { setBit } from '../../components/bits.ts'
import type { Column } from '../../components/definition.ts'
import type { Tables } from '../../components/store.ts'
import type { Table } from '../../components/table.ts'
import { checkFloat32, checkOptions } from '../../src/checks.ts'
import type { Frame } from '../frame.ts'
import type { PlaybackOptions } from '../options.ts'
import type { Channel } from './channel.ts'
import { endsAtStart, PLAYBACK_OPTIONS, playbackRow } from './rows.ts'

const KEYS = ['target', ...PLAYBACK_OPTIONS]

/** Held between frames, so that no old memory is kept alive. */
const NO_COLUMN: Column = /* @__PURE__ */ new Float32Array(0)

/** Moves a column of `driven` between two columns of a tween. */
export function createNumberMover(
  { store, backend }: Frame,
  table: Table,
  [fromName, toName]: readonly [string, string],
  driven: Table,
  name: string,
): Pick<Channel, 'apply' | 'finish'> {
  // Looked up once a frame: a lookup by name for each entity would cost more than the work.
  let from = NO_COLUMN
  let to = NO_COLUMN
  let column = NO_COLUMN

  function move(eid: number): void {
    const value = from[eid] + (to[eid] - from[eid]) * store.derived.progress[eid]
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
          table.slot,
          driven.slot,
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

/** A tween of one number: a hue shift, a luminance shift or a mix factor. */
export function createNumberChannel(
  frame: Frame,
  table: Tables['HueTween'],
  driven: Table,
  name: string,
): Channel {
  return {
    table,
    ...createNumberMover(frame, table, ['from', 'to'], driven, name),
    parse(data: PlaybackOptions & { target: number }, eid) {
      const row = playbackRow(checkOptions('the tween options', data, KEYS))
      row.from = frame.bridge.rowOf(driven, eid)[name]
      row.to = checkFloat32(`The target ${name}`, data.target)
      return row
    },
  }
}

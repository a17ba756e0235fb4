import { clearBit } from '../../components/bits.ts'
import type { Table } from '../../components/table.ts'
import { NO_SPACE } from '../../components/tweens.ts'
import type { Frame } from '../frame.ts'

/** How the components depend on each other: one thing drives a value at a time, and the latest call wins. */
export function installRules({ store, bridge }: Frame): void {
  const { BaseColor, LinearColor, ColorTween, ColorGradient, ColorMix, HueShift, LuminanceShift, Tint } =
    store.tables
  const { MixTween, HueTween, LuminanceTween, TintTween } = store.tables

  /** Setting one of `columns` of `table`, or removing it, ends `driver`. */
  function cancels(table: Table, driver: Table, columns: readonly string[]): void {
    const { written, removed } = bridge.mirrorOf(table)
    written.push((eid, row) => {
      if (driver.isUsed && columns.some((column) => column in row)) bridge.drop(driver, eid)
    })
    removed.push((eid, isLeaving) => {
      if (!isLeaving) bridge.drop(driver, eid)
    })
  }

  for (const driver of [ColorTween, ColorGradient])
    cancels(BaseColor, driver, Object.keys(BaseColor.defaults))
  cancels(ColorMix, MixTween, ['factor'])
  cancels(HueShift, HueTween, ['degrees', 'speed'])
  cancels(LuminanceShift, LuminanceTween, ['amount'])
  cancels(Tint, TintTween, Object.keys(Tint.defaults))

  const gradient = bridge.mirrorOf(ColorGradient)
  gradient.added.push((eid) => {
    if (ColorTween.members.has(eid) && ColorTween.columns.space[eid] !== NO_SPACE)
      bridge.drop(ColorTween, eid)
  })
  gradient.written.push((eid) => bridge.drop(ColorTween, eid))
  gradient.removed.push((eid, isLeaving) => {
    if (!isLeaving && ColorTween.columns.space[eid] === NO_SPACE) bridge.drop(ColorTween, eid)
  })
  const tween = bridge.mirrorOf(ColorTween)
  // A replica that sees the gradient go drops the tween too, so it must be told of a new tween after that.
  tween.writing.push((eid, row) => {
    if (!('to0' in row) || (row.space ?? NO_SPACE) === NO_SPACE || !bridge.has(ColorGradient, eid)) return
    bridge.drop(ColorGradient, eid)
    bridge.ensure(ColorTween, eid)
  })
  tween.written.push((eid) => {
    if (ColorTween.columns.space[eid] !== NO_SPACE) bridge.drop(ColorGradient, eid)
  })

  // LinearColor's member bits are set by resolve: they tell that the row holds this entity's color.
  const base = bridge.mirrorOf(BaseColor)
  base.added.push((eid) => {
    LinearColor.write(eid, LinearColor.defaults)
    bridge.ensure(LinearColor, eid)
  })
  base.removed.push((eid, isLeaving) => {
    clearBit(LinearColor.members.bits, eid)
    if (!isLeaving) bridge.drop(LinearColor, eid)
  })
}

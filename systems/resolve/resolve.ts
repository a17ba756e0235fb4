import { clearBit, hasBit, setBit } from '../../components/bits.ts'
import { ALPHA, createChannels } from '../../src/spaces/space.ts'
import type { Frame, System } from '../frame.ts'
import { findWrites } from './find-writes.ts'
import { finishColor } from './finish-color.ts'
import { applyEffects } from './formula.ts'

/** Turns the base color and the effects into `LinearColor`, for the entities whose inputs changed. */
export function createResolveSystem(frame: Frame, catchUpGradients: System, inheritTints: System): System {
  const { store, backend } = frame
  const { BaseColor, ColorMix, HueShift, LuminanceShift, Tint, TintParent, Flash, LinearColor } = store.tables
  const inputs = [BaseColor, ColorMix, HueShift, LuminanceShift, Tint]
  const effects = [ColorMix, HueShift, LuminanceShift, Tint, TintParent, Flash]
  const color = createChannels()
  const rounded = new Float32Array(color.length)

  function resolve(eid: number): void {
    const { dirty, changed } = store.flags
    clearBit(dirty, eid)
    // An entity's first color counts as a change, whatever the column held.
    if (!hasBit(LinearColor.members.bits, eid)) setBit(changed, eid)
    setBit(LinearColor.members.bits, eid)
    if (!applyEffects(store, eid, color)) return
    finishColor(frame, eid, color)
    for (let i = 0; i <= ALPHA; i++) rounded[i] = color[i]
    const { r, g, b, a } = LinearColor.columns
    if (r[eid] === rounded[0] && g[eid] === rounded[1] && b[eid] === rounded[2] && a[eid] === rounded[ALPHA])
      return
    r[eid] = rounded[0]
    g[eid] = rounded[1]
    b[eid] = rounded[2]
    a[eid] = rounded[ALPHA]
    setBit(changed, eid)
  }

  /** The kernel's systems may have run earlier in this frame. */
  function takeMoved(eid: number): void {
    clearBit(store.flags.moved, eid)
    setBit(store.flags.dirty, eid)
  }

  return () => {
    catchUpGradients()
    for (let i = 0; i < inputs.length; i++) findWrites(frame, inputs[i])
    inheritTints()
    if (!BaseColor.members.prepare()) return
    const { kernel } = backend
    const matrix = frame.view?.matrix
    if (kernel && !frame.view?.replace) {
      for (let i = 0; i < effects.length; i++) effects[i].members.prepare()
      if (matrix) kernel.viewMatrix.set(matrix)
      // The kernel leaves the few colors dirty that float32 cannot compute well enough.
      if (!kernel.run.resolve(frame.gamut, matrix !== undefined, store.capacity)) return
    } else {
      // A flash changes in nearly every frame, so a copy to compare with would only cost memory.
      Flash.members.addTo(store.flags.dirty)
      BaseColor.members.forEach(takeMoved, store.flags.moved)
    }
    BaseColor.members.forEach(resolve, store.flags.dirty)
  }
}

import type { ColorIn, ColorInput } from '../../src/color-types.ts'
import { colorFromChannels, createColor } from '../../src/color-value.ts'
import type { Color } from '../../src/color.ts'
import { linearRgb } from '../../src/spaces/index.ts'
import { createChannels } from '../../src/spaces/space.ts'
import type { Parts } from '../parts.ts'
import { finishColor } from '../resolve/finish-color.ts'
import { draftBase } from './base.ts'

export interface BaseCalls {
  /** Stores a color in its own space, and cancels the tween, gradient or timeline that drove the base. */
  set(eid: number, color: ColorInput): void
  /** The base color, without effects. */
  get(eid: number): Color
  /** The color after all effects, as of the last update. Before its first, the entity inherits nothing yet. */
  shown(eid: number): ColorIn<'LinearRgba'>
}

/** @internal */
export function createBaseCalls(parts: Parts): BaseCalls {
  const { ecs, base, formula, linearColors } = parts
  const { component } = base

  function checkColored(eid: number): void {
    if (!component.open(ecs.check(eid))) throw new Error(`Entity ${eid} has no color: give it one with set`)
  }

  return {
    set(eid, color) {
      draftBase(color, component.draft())
      component.commit(ecs.check(eid), color)
    },

    get(eid) {
      checkColored(eid)
      return base.colorOf(eid)
    },

    shown(eid) {
      checkColored(eid)
      if (linearColors.members.has(eid)) {
        const { r, g, b, a } = linearColors.columns
        return createColor<'LinearRgba'>(linearRgb, r[eid], g[eid], b[eid], a[eid])
      }
      // No update has seen this entity, so nothing is inherited yet either.
      const color = createChannels()
      for (const prepare of parts.hooks.preparations) prepare(eid)
      formula.apply(eid, color)
      finishColor(parts, eid, color)
      return colorFromChannels<'LinearRgba'>(color, linearRgb)
    },
  }
}

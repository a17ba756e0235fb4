import { hasBit, setBit } from '../../../components/storage/bits.ts'
import { TintParent } from '../../../components/tint-parent.ts'
import { Tint } from '../../../components/tint.ts'
import { ALPHA, createChannels } from '../../../src/spaces/space.ts'
import type { System } from '../../frame.ts'
import type { Parts } from '../../parts.ts'
import { createTintStep } from '../tint/step.ts'
import type { Hierarchy } from './hierarchy.ts'
import { createInheritStep } from './step.ts'

const factor = /* @__PURE__ */ createChannels()

/** Passes each changed tint and base alpha down to the entities below, and marks them dirty. */
export function inheritTints(parts: Parts, hierarchy: Hierarchy): System {
  const { store, backend, baseColors, gradients } = parts
  const { early } = parts.resolver
  const table = store.tableOf(TintParent)
  const tints = store.tableOf(Tint).members
  const applyTint = createTintStep(store)
  const applyInherited = createInheritStep(store)
  const stack: number[] = []

  /** A parent hands down all that it inherited, its tint, and its base alpha. */
  function inherit(child: number): void {
    const { linkedParent, inheritedR: r, inheritedG: g, inheritedB: b, inheritedA: a } = table.hidden
    const parent = linkedParent[child]
    factor[0] = factor[1] = factor[2] = 1
    factor[ALPHA] = baseColors.members.has(parent) ? baseColors.columns.alpha[parent] : 1
    if (tints.has(parent)) applyTint(parent, factor)
    if (table.members.has(parent)) applyInherited(parent, factor)
    for (let i = 0; i <= ALPHA; i++) factor[i] = Math.fround(factor[i])
    if (
      r[child] === factor[0] &&
      g[child] === factor[1] &&
      b[child] === factor[2] &&
      a[child] === factor[ALPHA]
    )
      return
    r[child] = factor[0]
    g[child] = factor[1]
    b[child] = factor[2]
    a[child] = factor[ALPHA]
    setBit(store.flags.dirty, child)
  }

  function inheritEarly(child: number): void {
    gradients.sample(table.hidden.linkedParent[child])
    inherit(child)
  }

  parts.hooks.dependencies = {
    refresh(eid) {
      if (!table.members.has(eid)) return
      const { linkedParent } = table.hidden
      let depth = 0
      for (let child = eid; linkedParent[child] > 0; child = linkedParent[child]) {
        // A cycle inherits nothing.
        if (depth === table.members.size) return
        stack[depth++] = child
      }
      while (depth > 0) inheritEarly(stack[--depth])
    },

    finalizeDependents(root) {
      if (table.members.size === 0) return
      const { firstChild, nextSibling } = table.hidden
      stack[0] = root
      for (let size = 1; size > 0;) {
        for (let child = firstChild[stack[--size]]; child > 0; child = nextSibling[child]) {
          if (!early.isBehind(child)) continue
          inheritEarly(child)
          early.finalize(child)
          stack[size++] = child
        }
      }
    },
  }

  return () => {
    const count = hierarchy.update()
    if (count === 0) return
    if (backend.kernel) return backend.kernel.run.inheritTints(count)
    const { inheritOrder, linkedParent } = table.hidden
    for (let i = 0; i < count; i++)
      if (hasBit(store.flags.dirty, linkedParent[inheritOrder[i]])) inherit(inheritOrder[i])
  }
}

import { decodeEasing, EaseKind, type Easing, type EasingName } from '../../../src/easing/easing.ts'
import { parseNumbers } from '../facts/parse-color.ts'
import { type Changes, choiceControl, type Control, numberControl, textControl } from './controls.ts'

/** Each kind of easing by its word in the menu, with what a choice of it starts from. */
const EASINGS = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ Array.from({ length: EaseKind.Count }, (_, kind) => {
    const ease = decodeEasing(kind, kind === EaseKind.Steps ? [4, 0] : [0.4, 0, 0.2, 1])
    return [wordFor(ease), ease]
  }),
)

function wordFor(ease: Easing): EasingName | 'function' | 'steps' | 'bezier' {
  if (typeof ease === 'function') return 'function'
  return typeof ease === 'string' ? ease : 'steps' in ease ? 'steps' : 'bezier'
}

/** For each menu of easings, the last one that it showed under each word. */
export type EaseMemory = Map<string, Record<string, Easing>>

/**
 * A menu, and the numbers of the easing that it shows. `memory` keeps those numbers, or a function of the game's,
 * under `key` while the menu shows another.
 */
export function listEaseControls(
  label: string,
  ease: Easing,
  change: (ease: Easing) => Changes,
  memory: EaseMemory,
  key = label,
): Control[] {
  const seen: Record<string, Easing> = { ...memory.get(key), [wordFor(ease)]: ease }
  memory.set(key, seen)
  const easings: Record<string, Easing> = {
    ...(seen.function && { function: seen.function }),
    ...EASINGS,
    ...seen,
  }
  const menu = choiceControl<string>(label, wordFor(ease), Object.keys(easings), (word) =>
    change(easings[word]),
  )
  if (typeof ease !== 'object') return [menu]
  if ('steps' in ease)
    return [
      menu,
      numberControl(`${label} steps`, ease.steps, [1, ''], (steps) => change({ ...ease, steps })),
      choiceControl(`${label} jump`, ease.jump ?? 'end', ['end', 'start'], (jump) =>
        change({ ...ease, jump }),
      ),
    ]
  const points = textControl(`${label} bezier`, ease.bezier.join(', '), 'x1, y1, x2, y2', (text) => {
    const [x1, y1, x2, y2] = parseNumbers(`${label} bezier`, text, 4)
    return change({ bezier: [x1, y1, x2, y2] })
  })
  return [menu, points]
}

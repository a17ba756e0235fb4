// What drives the base: a tween, a gradient, or a tween along a gradient. One does at a time, and the latest call wins.
import { hasComponent, IsA, Wildcard } from 'bitecs'
import { placesOf } from '../../components/storage/definition.ts'
import type { Draft } from '../../components/storage/draft.ts'
import { ColorTween, NO_SPACE } from '../../components/tweens.ts'
import { checkOptions } from '../../src/checks.ts'
import type { ColorInput } from '../../src/color-types.ts'
import type { Gradient } from '../../src/gradient/gradient.ts'
import { hasKey } from '../ecs/check-columns.ts'
import { checkTimedOptions, type PlaybackOptions, type TweenOptions } from '../options.ts'
import type { Parts } from '../parts.ts'
import { installFade } from './fade.ts'
import { checkGradient } from './gradient/library.ts'
import { $code, codeOf, draftPlayback, PLAYBACK_OPTIONS, type TweenRow } from './playback.ts'
import { createColorTween } from './tween/color-tween.ts'
import { createNumberMover } from './tween/number-tween.ts'
import type { TweenKind } from './tween/tween-kind.ts'

export interface BaseDriverCalls {
  /** Moves the base from its present color to `target`. The base keeps its space. */
  tween(eid: number, target: ColorInput, options: TweenOptions): void
  /** Tweens the base's alpha alone, to a value in 0..1. It cancels a running tween or gradient. */
  fade(eid: number, alpha: number, options: PlaybackOptions): void
  /** Moves the base through a gradient, from the start of its domain to the end. */
  playGradient(eid: number, gradient: Gradient, options: PlaybackOptions): void
  /** Takes the base from a gradient, at a position that the game drives in the `ColorGradient.position` column. */
  followGradient(eid: number, gradient: Gradient, position?: number): void
}

const AT = /* @__PURE__ */ placesOf(ColorTween.columns)
const GRADIENT_KEYS = ['gradient', 'position']

/** `ColorTween` moves the base color or, beside a `ColorGradient`, the position on it. */
function createBaseTween(parts: Parts): TweenKind {
  const { ecs, base, gradients } = parts
  const tween = ecs.componentOf(ColorTween)
  const gradient = gradients.component
  const colors = createColorTween(parts, tween, base)
  const positions = createNumberMover(parts, tween.table, ['from0', 'to0'], gradient.table, 'position')
  const movesPosition = (eid: number): boolean => tween.table.columns.space[eid] === NO_SPACE
  /** An instance that has got a gradient beside its tween. That may be an ancestor's, about to be turned down. */
  let contested = 0

  function endColorTween(eid: number): void {
    if (tween.table.members.has(eid) && !movesPosition(eid)) tween.remove(eid)
  }

  function settleContest(): void {
    if (gradient.table.members.has(contested)) endColorTween(contested)
    contested = 0
  }

  gradient.behavior = {
    read(data, _, draft) {
      const given = data as { gradient: Gradient; position?: number }
      if (!hasKey(data, 'gradient') || typeof given.gradient === 'number') return false
      checkOptions('the data for ColorGradient', given, GRADIENT_KEYS)
      gradients.draft(draft, given.gradient, given.position)
      return true
    },
    added(eid) {
      gradients.library.needsSampling = true
      if (!tween.table.members.has(eid)) return
      if (!hasComponent(ecs.world, eid, IsA(Wildcard))) return endColorTween(eid)
      if (contested !== eid) settleContest()
      contested = eid
    },
    written(eid) {
      tween.remove(eid)
      gradients.noteWrite(eid)
    },
    removed(eid, isLeaving) {
      if (!isLeaving && movesPosition(eid)) tween.remove(eid)
    },
  }

  return {
    ...colors,
    // A replica that sees the gradient go drops the tween too, so it must be told of a new tween after that.
    writing(eid, draft) {
      if (!gradient.table.isUsed || draft.values[AT.space] === NO_SPACE || !gradient.has(eid)) return
      if (!draft.has(AT.to0) || !draft.has(AT.space)) return
      gradient.remove(eid)
      tween.ensure(eid)
    },
    written(eid) {
      if (!movesPosition(eid)) gradient.remove(eid)
    },
    apply() {
      settleContest()
      colors.apply()
      positions.apply()
    },
    finish(eid) {
      if (!movesPosition(eid) || !gradient.table.members.has(eid)) return colors.finish(eid)
      positions.finish(eid)
      gradients.sampleExactly(eid)
      gradient.remove(eid)
    },
  }
}

/** The payload of a tween along a gradient. */
function rowOf({ values }: Draft, { domain }: Gradient, options: PlaybackOptions): TweenRow {
  // prettier-ignore
  return {
    elapsed: values[AT.elapsed], duration: values[AT.duration],
    repeat: values[AT.repeat], repeatDelay: values[AT.repeatDelay], yoyo: values[AT.yoyo], ease: values[AT.ease],
    ease0: values[AT.ease0], ease1: values[AT.ease1], ease2: values[AT.ease2], ease3: values[AT.ease3],
    space: NO_SPACE, from0: domain[0], to0: domain[1],
    [$code]: codeOf(options),
  }
}

/** @internal */
export function installBaseDrivers(parts: Parts): BaseDriverCalls {
  const { ecs, base, tweens, gradients } = parts
  const tween = tweens.add(createBaseTween(parts))
  const { component } = tween.kind
  base.component.yieldTo(gradients.component)

  function follow(eid: number, payload: { gradient: Gradient; position?: number }): void {
    gradients.draft(gradients.component.draft(), payload.gradient, payload.position)
    gradients.component.commit(eid, payload)
  }

  return {
    tween: (eid, target, options) => tween.start(eid, target, options),

    fade: installFade(parts),

    playGradient(eid, gradient, options) {
      ecs.check(eid)
      const draft = component.draft()
      const { uses } = draft
      draftPlayback(checkTimedOptions('the playback options', options, PLAYBACK_OPTIONS), draft)
      follow(eid, { gradient: checkGradient(gradient) })
      // An observer of the gradient has used the draft for a call of its own.
      if (draft.uses !== uses) draftPlayback(options, draft.empty())
      draft.set(AT.space, NO_SPACE)
      draft.set(AT.from0, gradient.domain[0])
      draft.set(AT.to0, gradient.domain[1])
      component.commit(eid, component.isObserved ? rowOf(draft, gradient, options) : options)
    },

    followGradient(eid, gradient, position) {
      checkGradient(gradient)
      follow(ecs.check(eid), { gradient, position })
    },
  }
}

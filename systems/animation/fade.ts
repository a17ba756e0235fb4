// A fade is a tween of the base that moves alpha alone, so it suits whatever color a variant or an instance has.
import { hasComponent, IsA, Wildcard } from 'bitecs'
import { ALPHA_ONLY, ColorTween } from '../../components/tweens.ts'
import { checkFinite, refuse } from '../../src/checks.ts'
import { createChannels } from '../../src/spaces/space.ts'
import type { Behavior } from '../ecs/behavior.ts'
import { checkTimedOptions, type PlaybackOptions } from '../options.ts'
import type { Parts } from '../parts.ts'
import { draftPlayback, PLAYBACK_OPTIONS } from './playback.ts'
import { draftFade } from './tween/color-tween.ts'

const start = /* @__PURE__ */ createChannels()

/** Returns the call. `ColorTween` must have its behavior as a tween already. */
export function installFade({
  ecs,
  base,
  baseColors,
  linearColors,
}: Parts): (eid: number, alpha: number, options: PlaybackOptions) => void {
  const component = ecs.componentOf(ColorTween)
  const { table } = component
  const alphaOf = (eid: number): number => baseColors.columns.alpha[eid]
  const isFade = (eid: number): boolean => table.columns.premultiplied[eid] === ALPHA_ONLY

  function startFromOwnAlpha(eid: number): void {
    table.columns.fromAlpha[eid] = alphaOf(eid)
  }

  Object.assign(component.behavior, {
    isPartial: isFade,
    inherited(eid, source) {
      if (isFade(eid) && alphaOf(eid) !== alphaOf(source)) startFromOwnAlpha(eid)
    },
    // So that `addEntity(world, IsA(prefab), set(BaseColor, color))` equals the other order.
    adapts(eid) {
      const isNewborn = !linearColors.members.has(eid) && table.members.has(eid)
      if (!isNewborn || !isFade(eid) || !hasComponent(ecs.world, eid, IsA(Wildcard))) return false
      startFromOwnAlpha(eid)
      return true
    },
  } satisfies Behavior)

  return (eid, alpha, options) => {
    const space = base.read(ecs.check(eid), start)
    if (!(typeof alpha === 'number' && alpha >= 0 && alpha <= 1))
      refuse('alpha', 'from 0 to 1', checkFinite('alpha', alpha))
    const draft = component.draft()
    draftPlayback(checkTimedOptions('the fade options', options, PLAYBACK_OPTIONS), draft)
    draftFade(draft, start, space, alpha)
    if (!component.isObserved) return component.commit(eid, options)
    component.commit(eid, { target: base.colorOf(eid).withAlpha(alpha), space: space.name, ...options })
  }
}

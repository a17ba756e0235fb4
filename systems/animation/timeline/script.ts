import { checkFinite, checkFloat32, checkNonNegative, refuse } from '../../../src/checks.ts'
import { toColor } from '../../../src/color-value.ts'
import { Color } from '../../../src/color.ts'
import { easing } from '../../../src/easing/easing.ts'
import type { Parts } from '../../parts.ts'
import {
  checkTimedOptions,
  type Entities,
  INTERPOLATION_OPTIONS,
  type InterpolationOptions,
} from '../../options.ts'
import type { TimelineStepOptions, StepPlacement, StepTarget } from './timeline-types.ts'
import { type Step, Track } from './track.ts'
import { createRow, readPlayback } from './tween-rows.ts'

const PLACEMENT_KEYS = ['at', 'overlap', 'stagger']
const STEP_KEYS = ['duration', 'ease', ...PLACEMENT_KEYS]
const BLEND_KEYS = [...STEP_KEYS, ...INTERPOLATION_OPTIONS]

/** The steps of a timeline, by entity. */
export class Script {
  duration = 0
  /** Whether steps were added since the tracks were last planned. */
  isStale = false
  readonly #parts: Parts
  readonly #tracks = new Map<number, Track>()

  constructor(parts: Parts) {
    this.#parts = parts
  }

  set(entities: Entities, target: StepTarget, placement: StepPlacement): void {
    this.to(entities, target, {
      ...checkTimedOptions('the step options', placement, PLACEMENT_KEYS),
      duration: 0,
    })
  }

  to(entities: Entities, given: StepTarget, options: TimelineStepOptions & InterpolationOptions): void {
    const { space, hue, premultiplied } = checkTimedOptions('the step options', options, BLEND_KEYS)
    const blend = { space, hue, premultiplied }
    const target = typeof given === 'function' ? given : toColor(given)
    // A dry run, so that a bad option is refused now and not when the timeline plays.
    createRow(
      readPlayback({ duration: 0 }),
      Color.WHITE,
      typeof target === 'function' ? Color.WHITE : target,
      blend,
    )
    this.#add(entities, options, { target, blend })
  }

  rotateHue(entities: Entities, degrees: number, options: TimelineStepOptions): void {
    this.#add(entities, checkTimedOptions('the step options', options, STEP_KEYS), {
      degrees: checkFloat32('degrees', degrees),
    })
  }

  wait(seconds: number): void {
    this.duration += checkNonNegative('seconds', seconds)
  }

  /** The tracks of the entities that still live, ready to play. */
  plan(): Track[] {
    const { ecs, base } = this.#parts
    for (const [eid, track] of this.#tracks) if (ecs.lifeOf(eid) !== track.life) this.#tracks.delete(eid)
    const tracks = [...this.#tracks.values()]
    if (!this.isStale) return tracks
    const origins = tracks.map(({ origin, eid }) => origin ?? base.colorOf(eid))
    const plans = tracks.map((track, i) => track.plan(origins[i]))
    tracks.forEach((track, i) => Object.assign(track, { origin: origins[i], segments: plans[i] }))
    this.isStale = false
    return tracks
  }

  #add(
    entities: Entities,
    { duration, ease, at, overlap = 0, stagger = 0 }: TimelineStepOptions,
    move: Step['move'],
  ): void {
    const { ecs } = this.#parts
    if (typeof entities !== 'number' && typeof entities?.length !== 'number')
      refuse('entities', 'an id or a list of ids', entities)
    const ids = typeof entities === 'number' ? [entities] : Array.from(entities)
    for (const eid of ids) ecs.check(eid)
    const playback = readPlayback({ duration, ease })
    const curve = easing(ease ?? 'linear')
    checkNonNegative('stagger', stagger)
    if (at !== undefined && overlap !== 0) refuse('overlap', 'left out when at is given', overlap)
    const first =
      at === undefined
        ? Math.max(this.duration - checkFinite('overlap', overlap), 0)
        : checkNonNegative('at', at)

    ids.forEach((eid, i) => {
      const life = ecs.lifeOf(eid)
      if (this.#tracks.get(eid)?.life !== life) this.#tracks.set(eid, new Track(eid, life))
      this.#tracks.get(eid)!.steps.push({ start: first + i * stagger, duration, playback, ease: curve, move })
    })
    this.duration = Math.max(this.duration, first + Math.max(ids.length - 1, 0) * stagger + duration)
    this.isStale = true
  }
}

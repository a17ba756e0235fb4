import { clearBit, hasBit, setBit } from '../../components/bits.ts'
import { checkFinite } from '../../src/checks.ts'
import { createOperand } from '../../src/math.ts'
import { hasKey } from '../ecs/rows.ts'
import type { FinishedList } from '../finished-list.ts'
import { attempt, type Frame, readStep, type System } from '../frame.ts'
import type { Channel } from './channel.ts'
import { readProgress } from './playback.ts'
import { $code, type TweenCode, type TweenRow } from './rows.ts'

/** Runs one kind of tween for a frame. Those that end go to `finished`, and their callbacks to `completions`. */
export function createRunner(
  frame: Frame,
  channel: Channel,
  finished: FinishedList,
  completions: (() => void)[],
): System {
  const { store, backend, bridge } = frame
  const { table } = channel
  const isDrivable = table.name === 'ColorTween'
  const callbacks = new Map<number, NonNullable<TweenCode['onComplete']>>()
  const easings = new Map<number, NonNullable<TweenCode['ease']>>()
  const operand = createOperand()
  const ended: number[] = []
  let isRunning = false

  function setCode(eid: number, code?: TweenCode): void {
    if (code?.onComplete) callbacks.set(eid, code.onComplete)
    else callbacks.delete(eid)
    if (code?.ease) easings.set(eid, code.ease)
    else easings.delete(eid)
    // The game's code has replaced this tween in mid-frame: what was computed for the old one is void.
    if (!isRunning) return
    clearBit(store.flags.ended, eid)
    store.derived.progress[eid] = 0
  }

  const mirror = bridge.mirrorOf(table)
  mirror.parse = (data, eid) => (hasKey(data, 'target') ? channel.parse(data as never, eid) : undefined)
  mirror.describe = (row, eid) => {
    const code = { ease: easings.get(eid), onComplete: callbacks.get(eid) }
    return code.ease || code.onComplete ? { ...row, [$code]: code } : row
  }
  mirror.added.push((eid) => setCode(eid))
  mirror.removed.push((eid) => setCode(eid))
  mirror.written.push((eid, row: TweenRow) => {
    // A row without `ease` only adjusts the running tween, which keeps its code.
    if ('ease' in row) setCode(eid, row[$code])
  })
  bridge.cleared.add(() => {
    callbacks.clear()
    easings.clear()
  })

  const isInTimeline = (eid: number): boolean => isDrivable && hasBit(store.flags.driven, eid)

  function advance(eid: number): void {
    const isDriven = isInTimeline(eid)
    readStep(frame, eid, operand)
    if (!isDriven) table.columns.elapsed[eid] += operand.value
    if (readProgress(table.columns, eid, operand) && !isDriven) setBit(store.flags.ended, eid)
    else clearBit(store.flags.ended, eid)
    store.derived.progress[eid] = operand.value
  }

  function easeByFunction(ease: (progress: number) => number, eid: number): void {
    if (!table.members.has(eid) || table.columns.elapsed[eid] < 0) return
    const progress = store.derived.progress[eid]
    // Around a timeline's step its two colors show, whatever the function gives for 0 and 1.
    if (isInTimeline(eid) && Number.isInteger(progress)) return
    try {
      const eased = checkFinite('The result of an easing function', ease(progress))
      if (easings.get(eid) === ease) store.derived.progress[eid] = eased
    } catch (error) {
      frame.errors.push(error)
    }
  }

  const noteEnd = (eid: number): void => void ended.push(eid)

  function finish(eid: number): void {
    if (!table.members.has(eid) || !hasBit(store.flags.ended, eid)) return
    const life = bridge.lifeOf(eid)
    const onComplete = callbacks.get(eid)
    finished.add(eid)
    // An earlier callback may remove the entity, and even give its id to another.
    if (onComplete) completions.push(() => bridge.lifeOf(eid) === life && onComplete(eid))
    attempt(frame, () => channel.finish(eid))
    if (hasBit(store.flags.ended, eid)) attempt(frame, () => bridge.drop(table, eid))
  }

  return () => {
    finished.clear()
    if (!table.members.prepare()) return
    isRunning = true
    let anyEnded = true
    if (backend.kernel) anyEnded = backend.kernel.run.advanceTweens(table.slot, frame.dt.value) !== 0
    else table.members.forEach(advance)
    if (easings.size > 0) easings.forEach(easeByFunction)
    if (table.members.prepare()) channel.apply()
    if (anyEnded) table.members.forEach(noteEnd, store.flags.ended)
    if (ended.length > 0) ended.splice(0).forEach(finish)
    isRunning = false
  }
}

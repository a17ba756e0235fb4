// Like entities are worked on together, and what they share is remembered. One that differs must still get its own color.
import { Color } from 'bitecs-color'
import { describe, expect, test } from 'vitest'
import { BACKENDS, FRAME_TOLERANCE, setUp, withoutNegatives } from '../support/worlds.js'
import { BYTE_COLUMNS } from './byte-columns.js'

const DT = 1 / 16
const FLASH_SECONDS = 1.5

/** Alone in a block of 32 ids each: its first, its last, and one in either half. The blocks at 32 and 192 have none. */
const ODD_IDS = [64, 127, 128 + 5, 160 + 22]
const LAST_ID = 223

/** Before which frames the odd ones change, and change back. Three frames are enough for anything to be remembered. */
const SCHEDULES = [
  { way: 'call', changes: [0, 4, 8] },
  { way: 'direct write', changes: [0, 4, 8] },
  { way: 'call', changes: [3, 7] },
  { way: 'direct write', changes: [3, 7] },
]
const FRAMES = 11

/** A flash has the color worked out in every frame, though no other input changes. */
const CROWDS = [
  { isSparse: false, flashes: false },
  { isSparse: false, flashes: true },
  { isSparse: true, flashes: true },
]

function withFlash(color, seconds) {
  const linear = color.toLinear()
  return linear.mix(Color.WHITE.withAlpha(linear.alpha), 1 - seconds / FLASH_SECONDS)
}

function shows(colors, eid, wanted) {
  const shown = colors.shown(eid).toArray()
  return wanted.every((value, i) => Math.abs(shown[i] - value) <= FRAME_TOLERANCE)
}

/** Plays one crowd, and returns the first entity that shows a wrong color. */
function findFault(backend, { component, column, start, expected }, [usual, odd], crowd, { way, changes }) {
  const { colors, spawn } = setUp(backend)
  const ids = Array.from({ length: LAST_ID }, () => spawn()).filter(
    (eid) => !crowd.isSparse || eid % 3 === 0 || ODD_IDS.includes(eid),
  )
  for (const eid of ids) {
    start(colors, eid, usual)
    if (crowd.flashes) colors.flash(eid, 'white', { duration: FLASH_SECONDS })
  }
  const [likeGroup, oddGroup] = [ids.filter((eid) => !ODD_IDS.includes(eid)), ODD_IDS].map((members) => ({
    members,
    value: usual,
    calledWith: usual,
    seconds: 0,
    flashSeconds: 0,
  }))

  // The byte that stands for a value is read from an entity that got it by call.
  const donors = new Map([usual, odd].map((value) => [value, spawn()]))
  for (const [value, eid] of donors) start(colors, eid, value)
  const bytes = way === 'call' ? undefined : colors.components[component][column]

  function changeTo(value) {
    for (const eid of ODD_IDS) {
      if (bytes) bytes[eid] = bytes[donors.get(value)]
      else start(colors, eid, value)
    }
    Object.assign(oddGroup, bytes ? { value } : { value, calledWith: value, seconds: 0 })
  }

  for (let frame = 0; frame < FRAMES; frame++) {
    if (changes.includes(frame)) changeTo(oddGroup.value === usual ? odd : usual)
    colors.update(DT)
    for (const group of [likeGroup, oddGroup]) {
      const dt = column === 'paused' && group.value ? 0 : DT
      group.seconds += dt
      group.flashSeconds += dt
      const color = expected(group.value, group.seconds, group.calledWith)
      const wanted = withoutNegatives(crowd.flashes ? withFlash(color, group.flashSeconds) : color).toArray()
      const eid = group.members.find((member) => !shows(colors, member, wanted))
      if (eid)
        return { eid, frame, usual, way, changes, ...crowd, shown: colors.shown(eid).toArray(), wanted }
    }
  }
  colors.dispose()
}

describe.each(BACKENDS)('one entity unlike its neighbors on the %s backend', (backend) => {
  test.each(BYTE_COLUMNS.map((item) => [item.name, item]))('keeps its own %s', (_, item) => {
    for (const values of [item.values, item.values.toReversed()]) {
      for (const crowd of CROWDS) {
        for (const schedule of SCHEDULES)
          expect(findFault(backend, item, values, crowd, schedule)).toBeUndefined()
      }
    }
  })
})

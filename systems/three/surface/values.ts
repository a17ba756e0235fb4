// An entity's effects as the numbers that its pixels need. The kernel's twin is in surfaces.ts there.
import { convert, linearRgb, oklab } from '../../../src/spaces/index.ts'
import { ALPHA, type Channels, createChannels } from '../../../src/spaces/space.ts'
import { EFFECTS } from '../../effects/index.ts'
import type { Parts } from '../../parts.ts'
import type { SurfaceParts } from '../../resolve/steps.ts'
import { FLAT_RIM, Group, NEUTRAL } from '../../../components/surface-groups.ts'
import { createCoverFinisher } from '../finish-cover.ts'
import type { Output } from '../output.ts'

/** Gives one group of an entity. The result is finite, and valid until the next call. */
export type ReadGroup = (eid: number, group: Group) => ArrayLike<number>

const out = /* @__PURE__ */ createChannels()
const rim = /* @__PURE__ */ createChannels()

export function createGroupReader(parts: Parts, output: Output): ReadGroup {
  const { store, base, linearColors, formula } = parts
  const finishCover = createCoverFinisher(parts, output)

  function readBase(eid: number): void {
    convert(out, base.peek(eid, out) ?? linearRgb, linearRgb)
    if (!output.isPlain) output.convert(out)
    out[ALPHA] = 1
  }

  function joinParts(name: keyof SurfaceParts): (eid: number, into?: Channels) => void {
    const joined = EFFECTS.flatMap(({ components, surface }) =>
      surface?.[name] ? [{ members: store.tableOf(components[0]).members, add: surface[name](store) }] : [],
    )
    return (eid, into = out) => {
      for (let i = 0; i < joined.length; i++) if (joined[i].members.has(eid)) joined[i].add(eid, into)
    }
  }

  function readFactor(eid: number): void {
    formula.multiply(eid, out)
    if (!output.isPlain) output.convert(out)
    out[ALPHA] = 1
  }

  const addRims = joinParts('rim')
  const addSecondLifts = joinParts('secondLift')

  /** Without the rim, which a surface has apart. */
  function readCover(eid: number): void {
    if (!formula.readCover(eid, out)) return
    rim[0] = rim[1] = rim[2] = 0
    addRims(eid, rim)
    for (let i = 0; i < ALPHA; i++) out[i] -= FLAT_RIM * rim[i] * (1 - out[ALPHA])
    finishCover(eid, out)
  }

  function readRim(eid: number): void {
    addRims(eid)
    finishCover(eid, out)
    addSecondLifts(eid)
  }

  /** A scene view that replaces the entity's color replaces each of its pixels. */
  function readReplacement(eid: number): void {
    const { r, g, b } = linearColors.columns
    out[0] = r[eid]
    out[1] = g[eid]
    out[2] = b[eid]
    out[ALPHA] = 1
    convert(out, linearRgb, oklab)
  }

  const readers: ((eid: number) => void)[] = [
    readBase,
    ...(['firstPull', 'turn', 'secondPull'] as const).map(joinParts),
    readFactor,
    readCover,
    readRim,
  ]

  return (eid, group) => {
    const neutral = NEUTRAL[group]
    for (let i = 0; i <= ALPHA; i++) out[i] = neutral[i]
    if (!parts.view?.replace) readers[group](eid)
    else if (group === Group.FirstPull) readReplacement(eid)
    return Number.isFinite(Math.fround(out[0] + out[1] + out[2] + out[ALPHA])) ? out : neutral
  }
}

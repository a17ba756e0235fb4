import { getAllEntities } from 'bitecs'
import { ColorLayers, MAX_LAYERS } from '../../../components/color-layers.ts'
import { clearBit } from '../../../components/storage/bits.ts'
import { checkSeconds, refuse } from '../../../src/checks.ts'
import type { PlayLayerOptions } from '../../../src/layer/layer-types.ts'
import { MAX_LISTS } from '../../../src/layer/pairs.ts'
import type { BakedLayer, Layer } from '../../../src/layer/record.ts'
import type { Entities, ListOptions } from '../../options.ts'
import type { Parts } from '../../parts.ts'
import type { Endings } from './endings.ts'
import type { Entry, LayerLibrary } from './library.ts'
import { NO_SLOT } from './slots.ts'
import type { Swaps } from './swap/swaps.ts'
import { isOver } from './timing.ts'
import { checkUse, isTimed, startUse, stopUse, type Use } from './use.ts'

/** `LayerCalls`, which documents them, and `finished`. */
export interface Calls {
  playLayer(entities: Entities, layer: Layer, options?: PlayLayerOptions): void
  stopLayer(entities: Entities, layer: Layer): void
  hasLayer(eid: number, layer: Layer): boolean
  addLayer(layer: Layer): number
  layers(options?: ListOptions): Layer[]
  finished(layer: Layer): readonly number[]
}

const NO_OPTIONS: PlayLayerOptions = {}

/** The hidden sets that an entity leaves with its component. */
const SETS = ['moving', 'tracked', 'recolored', 'pulled', 'multiplied', 'covered', 'rimmed'] as const

function refuseMore(eid: number, held: string, cure: string): never {
  throw new RangeError(`Entity ${eid} has ${held}, which is the most that it can: ${cure}`)
}

export function createLayerCalls(parts: Parts, library: LayerLibrary, swaps: Swaps, endings: Endings): Calls {
  const { ecs, base } = parts
  const { slots } = library
  const component = ecs.componentOf(ColorLayers)
  const { table } = component
  const colored = parts.baseColors.members
  /** Stands in for a list of one. */
  const single = [0]

  function listOf(entities: Entities): ArrayLike<number> {
    if (typeof entities !== 'number')
      return typeof entities?.length === 'number'
        ? entities
        : refuse('entities', 'an id or a list of ids', entities)
    single[0] = entities
    return single
  }

  /** A layer that has faded out makes room at once. */
  function slotFor(eid: number, id: number): number {
    if (table.isTaken) slots.trim(eid)
    const slot = slots.find(eid, id, true)
    return slot === NO_SLOT ? findOver(eid) : slot
  }

  const findOver = (eid: number): number => slots.all.findIndex((slot) => isOver(slot, eid))

  /** Whether the layer is a swap, and the entity has all the others that it can. */
  function isOneSwapTooMany(eid: number, id: number, { pairs }: BakedLayer): boolean {
    if (!pairs) return false
    let others = 0
    for (let place = slots.count(eid); place-- > 0;) {
      const slot = slots.all[place]
      const held = slot.layer[eid] | 0
      if (held !== id && !isOver(slot, eid) && library.get(held)?.baked.pairs) others++
    }
    return others >= MAX_LISTS
  }

  /** For an entity that has the component, and the slot for it. */
  function play(eid: number, place: number, entry: Entry, use: Use): void {
    const slot = slots.open(place)
    const held = slot.layer[eid] | 0
    if (held !== 0 && held !== entry.id) endings.displace(held, eid)
    startUse(slot, eid, entry, use)
    slots.noteEdit(eid)
  }

  /** A member is alive, which spares asking bitECS. */
  const isReady = (eid: number): boolean =>
    typeof eid === 'number' && (eid | 0) === eid && table.members.has(eid) && colored.has(eid)

  /** Adding the component calls the game's observers, which may remove entities or make calls of their own. */
  function playSlowly(ids: number[], layer: Layer, use: Use, delays?: number[]): void {
    const lives = ids.map((eid) => ecs.lifeOf(eid))
    for (let i = 0; i < ids.length; i++) {
      const eid = ids[i]
      if (ecs.lifeOf(eid) !== lives[i] || ecs.isLeaving(eid)) continue
      parts.store.reserve(eid)
      base.component.ensure(eid)
      component.ensure(eid)
      const entry = library.add(layer)
      if (!component.open(eid) || slotFor(eid, entry.id) === NO_SLOT) continue
      if (isOneSwapTooMany(eid, entry.id, entry.baked)) continue
      if (delays) use.delay = delays[i]
      play(eid, slotFor(eid, entry.id), entry, use)
      library.noteUser(eid)
    }
  }

  /** Throws unless the layer can be played on the entity. Tells whether that has the component already. */
  function checkRoom(eid: number, id: number, baked: BakedLayer): boolean {
    const hasComponent = isReady(eid)
    if (!hasComponent && !component.open(ecs.check(eid))) return false
    if (slotFor(eid, id) === NO_SLOT) refuseMore(eid, `${MAX_LAYERS} layers`, 'stop one first')
    if (isOneSwapTooMany(eid, id, baked))
      refuseMore(eid, `${MAX_LISTS} swap layers`, 'stop one and let it fade out, or list more colors in one')
    return hasComponent
  }

  function playOnList(ids: ArrayLike<number>, layer: Layer, use: Use, delays?: number[]): void {
    const id = library.idOf(layer)
    const baked = library.bakedOf(layer)
    let areReady = true
    let areFirst = !table.isTaken
    const firsts = slots.all[0].layer
    // A swap that has faded out may have left its place among the four to another.
    const renewable = baked.pairs ? 0 : id
    for (let i = 0; i < ids.length; i++) {
      const eid = ids[i]
      // The usual case needs no search through the slots.
      if (isReady(eid) && (firsts[eid] === 0 || (firsts[eid] | 0) === renewable)) continue
      areFirst = false
      if (!checkRoom(eid, id, baked)) areReady = false
    }
    if (!areReady) return playSlowly(Array.from(ids), layer, use, delays)
    const entry = library.add(layer)
    // A use with a duration starts anew, and so alike on all.
    if (areFirst && !delays && ids.length > 0 && isTimed(baked, use)) {
      play(ids[0], 0, entry, use)
      return slots.copyFirst(ids)
    }
    for (let i = 0; i < ids.length; i++) {
      if (delays) use.delay = delays[i]
      play(ids[i], areFirst ? 0 : slotFor(ids[i], id), entry, use)
    }
  }

  /** The game's function runs before any change, on a copy: it may throw, or make a query that moves the list. */
  function playByTurns(entities: Entities, layer: Layer, options: PlayLayerOptions): void {
    const delayOf = options.delay as (eid: number, index: number) => number
    const use = { ...options, delay: 0 }
    const ids = Array.from(listOf(entities), (eid) => ecs.check(eid))
    const lives = ids.map((eid) => ecs.lifeOf(eid))
    const delays = ids.map((eid, index) =>
      checkSeconds('The result of a delay function', delayOf(eid, index)),
    )
    // It may also remove an entity, and give its id to another.
    const isThere = (_: number, index: number): boolean => ecs.lifeOf(ids[index]) === lives[index]
    playOnList(ids.filter(isThere), layer, use, delays.filter(isThere))
  }

  const isOn = (eid: number, id: number): boolean => component.open(eid) && slots.find(eid, id) !== NO_SLOT

  // Payloads may have come before the first layer did.
  if (table.isUsed) slots.open(MAX_LAYERS - 1)
  component.behavior = {
    added: (eid) => slots.noteEdit(eid),
    written(eid) {
      // The system will write to columns that the payload has left at 0.
      slots.open(Math.max(slots.count(eid) - 1, 0))
      slots.trim(eid)
      library.noteUser(eid)
      slots.noteEdit(eid)
    },
    removed(eid, isLeaving) {
      for (let i = 0; i < SETS.length; i++) clearBit(table.hidden[SETS[i]], eid)
      endings.forget(eid)
      if (!isLeaving) return
      clearBit(table.hidden.ended, eid)
      swaps.forget(eid)
    },
  }
  // An entity may lose its layers first, and be removed later.
  parts.hooks.followers.push({
    removed: (eid, isLeaving) => isLeaving && table.isUsed && clearBit(table.hidden.ended, eid),
  })

  return {
    finished: (layer) => endings.of(layer),

    playLayer(entities, layer, options = NO_OPTIONS) {
      if (options !== NO_OPTIONS) checkUse(options, library.bakedOf(layer))
      if (typeof options.delay === 'function') return playByTurns(entities, layer, options)
      const id = library.idOf(layer)
      const place = isReady(entities as number) ? slotFor(entities as number, id) : NO_SLOT
      const entry = library.get(id)
      if (place === NO_SLOT || !entry || isOneSwapTooMany(entities as number, id, entry.baked))
        playOnList(listOf(entities), layer, options as Use)
      else play(entities as number, place, entry, options as Use)
    },

    stopLayer(entities, layer) {
      const ids = listOf(entities)
      const id = library.idOf(layer)
      const baked = library.bakedOf(layer)
      for (let i = 0; i < ids.length; i++) if (!isReady(ids[i])) ecs.check(ids[i])
      for (let i = 0; i < ids.length; i++) {
        const eid = ids[i]
        if (!isOn(eid, id)) continue
        const place = slots.find(eid, id)
        stopUse(slots.open(place), eid, baked)
        // No update comes to a prefab, and only a known layer can fade.
        if (table.members.has(eid)) library.add(layer)
        else slots.free(eid, place)
        slots.noteEdit(eid)
      }
    },

    hasLayer(eid, layer) {
      const id = library.idOf(layer)
      return isOn(ecs.check(eid), id) && !isOver(slots.all[slots.find(eid, id)], eid)
    },

    addLayer(layer) {
      const entry = library.add(layer)
      entry.isKept = true
      return entry.id >>> 0
    },

    layers(options) {
      if (!options?.inUse) return library.list().map(({ layer }) => layer)
      const users = getAllEntities(ecs.world).filter((eid) => component.open(eid))
      const used = library.list().filter(({ id }) => users.some((eid) => slots.find(eid, id) !== NO_SLOT))
      return used.map(({ layer }) => layer)
    },
  }
}

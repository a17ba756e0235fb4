import type { Definition } from './storage/definition.ts'

export const MAX_LAYERS = 8

/** A fade below this is over; float32 steps rarely land on 0 exactly. */
export const FADE_END = 1e-5

/** A wait with less than this many seconds left is over; the sum of some frames rarely lands on it exactly. */
export const WAIT_SLACK = 1e-9

/** In place of a strength or a duration: that of the layer, whose key may come to stand for another. */
export const FROM_LAYER = -1

/** What the `state` columns hold. The last two exist only inside the layers' system. */
export const enum LayerState {
  Playing = 0,
  Stopping = 1,
  Held = 2,
  JustHeld = 3,
  Gone = 4,
}

/** The words that an entity's swapped base follows from. */
export const enum SwapField {
  /** Up to four layer ids, with 0 after the last. */
  Ids = 0,
  Weights = 4,
  /** The base as it was last matched: its three channels, and its space. */
  Base = 8,
  Size = 12,
}

/** The columns of one slot. */
export const SLOT_COLUMNS = {
  /** The id that `addLayer` returns; 0 is an empty slot. */
  layer: 'u32',
  /** Seconds since it started, if it has a duration. Negative while it waits for its `delay`. */
  elapsed: 'f64',
  /** The seconds of one pass; `Infinity` is none. For a layer with a key, -1 is the layer's own. */
  duration: 'f32',
  /** From 0 to 1. For a layer with a key, -1 is the layer's own. */
  strength: 'f32',
  /** How far it is faded in, from 0 to 1. */
  fade: 'f32',
  /** 0 playing, 1 stopping, 2 held after its last pass. */
  state: 'u8',
} as const

type Kinds = typeof SLOT_COLUMNS
type SlotColumns = {
  readonly [Name in keyof Kinds as `${Name}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7}`]: Kinds[Name]
}

/** The columns of all slots, as `layer0`, `elapsed0` and so on, from a value for each of one slot's. */
const forEachSlot = <Value>(values: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(
    Array.from({ length: MAX_LAYERS }, (_, slot) =>
      Object.entries(values).map(([name, value]) => [name + slot, value]),
    ).flat(),
  ) as Record<string, Value>

const vectors = (capacity: number): number => 4 * capacity

/** The layers on an entity, one in each of the slots N = 0 to 7. The first slot whose `layer` is 0 ends the list. */
export const ColorLayers = {
  name: 'ColorLayers',
  columns: forEachSlot(SLOT_COLUMNS) as SlotColumns,
  highest: forEachSlot({ state: LayerState.Held }),
  nonNegative: Object.keys(forEachSlot({ duration: 0 })),
  unbounded: Object.keys(forEachSlot({ duration: 0 })),
  sentinels: forEachSlot({ duration: FROM_LAYER }),
  rare: Object.keys(forEachSlot(SLOT_COLUMNS)),
  unwatched: 'all',
  hidden: {
    /** The ids whose layers must be summed up again. */
    moving: 'bits',
    /** Those among them whose plays are on the kernel's list of tracks, and which of these have just one there. */
    tracked: 'bits',
    trackedOnce: 'bits',
    /** While the kernel runs: the ids that it has moved on to an end, and has yet to sum up. */
    arrived: 'bits',
    /** The ids whose sums the kernel has changed since the last resolve. */
    unshown: 'bits',
    /** The ids on which a layer ended in the last update. */
    ended: 'bits',
    /** The ids with swap layers, and a `SwapField` record for each. */
    swapping: 'bits',
    swaps: (capacity: number): number => SwapField.Size * capacity,
    /** The ids whose swaps or weights have changed, and the swapping ids as the uploaders last heard of them. */
    unannounced: 'bits',
    announced: 'bits',
    /** Of the hue, luminance and gray layers, a `Group.Turn`. Of the mix layers, a pull, which is 0 unless `pulled`. */
    recolored: 'bits',
    turns: vectors,
    pulled: 'bits',
    pulls: vectors,
    /** Of the multiply layers, linear RGBA. */
    multiplied: 'bits',
    factors: vectors,
    /** Of the rim, add and fill layers, a cover. */
    covered: 'bits',
    covers: vectors,
    /** Of the rim layers alone, linear RGB. */
    rimmed: 'bits',
    rims: vectors,
    /** The colors that the kernel's steps start from, while `LinearColor` says that they can resume. */
    keptOklab: vectors,
    keptLinear: vectors,
  },
} as const satisfies Definition

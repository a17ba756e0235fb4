// A layer as floats, which is all that a frame needs of it.

/** How a frame sums a layer up. */
export const enum Blend {
  Mix = 0,
  /** Hue, luminance and gray. Their channels are those of `Group.Turn`. */
  Turn = 1,
  Multiply = 2,
  Add = 3,
  Fill = 4,
  Swap = 5,
  Rim = 6,
}

/** The places in a record. One with a gradient goes on with a grid and then the table, and has no use for `Color`. */
export const enum LayerField {
  Blend = 0,
  Holds = 1,
  IgnoresTimeScale = 2,
  Yoyo = 3,
  Repeat = 4,
  /** The fade's change in a second. */
  Rise = 5,
  Fall = 6,
  HasGradient = 7,
  /** Four channels: Oklab for a mix, a turn's own, and otherwise linear RGB. */
  Color = 8,
  HoldsStart = 12,
  /** What `FROM_LAYER` in a slot stands for. */
  Strength = 13,
  Duration = 14,
  HasKey = 15,
  Grid = 16,
}

/**
 * The grid cuts a pass into this many even cells, and has the four channels at the start of each and at the very end.
 * Where a straight line through a cell would miss the table, its first node is NaN.
 */
export const GRID_CELLS = 1024

/** A last node is doubled, so that the very end has a cell too. */
export const TABLE_START: number = LayerField.Grid + 4 * (GRID_CELLS + 2)

/** The rate of a fade that takes no time. Infinity would make NaN of a step of 0 seconds. */
export const AT_ONCE = 1e30

export interface Hashes {
  /** The same for equal layers, in any world. */
  readonly hash: number
  /** A second hash, which tells two layers apart whose first ones collide. */
  readonly check: number
}

/** What a world needs of a layer to play it. Its hashes are those of its key, if it has one. */
export interface BakedLayer extends Hashes {
  /** The hashes that it would have without a key. */
  readonly content: Hashes
  readonly strength: number
  /** `Infinity` for none. */
  readonly duration: number
  readonly record: Float32Array
  /** Whether it changes the lightness. */
  readonly lifts: boolean
  /** Those of a swap. */
  readonly pairs: Float32Array | undefined
  /** Writes the color at `share` of a pass to `out`. */
  sample(share: { value: number }, out: Float64Array): void
}

/** A layer, as the systems know it. */
export interface Layer {
  readonly name: string
  readonly key: string
  baked(): BakedLayer
}

// What a surface matches its texels against, beside its paint. The code for it comes with the effect that has such
// lists, so an uploader knows only these interfaces.

/** As much of a three.js texture as a table needs. It is RGBA floats, with one texel for each group of a `Pair`. */
export interface Sheet {
  needsUpdate: boolean
  dispose(): void
}

/** Takes one of a seat's groups, from `MatchGroup.Lists` on. */
export type StoreGroup = (seat: number, group: number, values: ArrayLike<number>) => void

export type CreateSheet<Texture> = (data: Float32Array, width: number, height: number) => Texture

/** The lists that the seats of one target show, each stored once. */
export interface PairTable<Texture> {
  /** Missing until the first `finish`, and replaced when the lists need more room, or far less. */
  readonly texture: Texture
  /** Has the seat show the entity's lists. With 0 for the entity it shows none. */
  write(seat: number, eid: number): void
  /** Call it after the writes, before anything is drawn. */
  finish(): void
}

export interface PairLists {
  has(eid: number): boolean
  createTable<Texture extends Sheet>(store: StoreGroup, createSheet: CreateSheet<Texture>): PairTable<Texture>
  /** Warns, once, if the entity has lists and a target that hides its art from them. */
  checkTargets(eid: number): void
}

/** An uploader. */
export interface PairWatcher {
  /** The lists of these ids of a block, or their weights, have changed. */
  rewrite(block: number, ids: number): void
  /** As `Target.hidesArt`, for any target of the entity. */
  hidesArt(eid: number): boolean
}

/** How each kind of column is stored. bitECS's serializers remap an `entity` column to the receiver's ids. */
export const COLUMN_ARRAYS = {
  u8: Uint8Array,
  u32: Uint32Array,
  entity: Uint32Array,
  f32: Float32Array,
  f64: Float64Array,
} as const

export type ColumnKind = keyof typeof COLUMN_ARRAYS
export type ColumnKinds = Readonly<Record<string, ColumnKind>>

interface ArrayByKind {
  u8: Uint8Array
  u32: Uint32Array
  entity: Uint32Array
  f32: Float32Array
  f64: Float64Array
}

export type Column = ArrayByKind[ColumnKind]

/** The typed arrays of a component, indexed by entity id. */
export type Columns<Kinds extends ColumnKinds> = { readonly [Name in keyof Kinds]: ArrayByKind[Kinds[Name]] }

/** Some or all of one entity's values, by column. */
export type Row = Record<string, number>

export interface Definition<Kinds extends ColumnKinds = ColumnKinds> {
  /** In the order that saves hold them. */
  readonly columns: Kinds
  /** What a plain `addComponent` gives. Columns left out are 0. */
  readonly defaults?: Readonly<Row>
  /** The columns in which a direct write must be found by comparing with a copy. */
  readonly watched?: readonly string[]
  /** Those among them that have no say in what the base color is, or in which space the first effect runs. */
  readonly moving?: readonly string[]
  /** Columns that mostly stay 0 and that no system writes. Until one is needed, nothing touches their memory. */
  readonly rare?: readonly string[]
  /** The columns in which `Infinity` or `NaN` has a meaning. */
  readonly unbounded?: readonly string[]
}

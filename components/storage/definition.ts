import type { Bits } from './bits.ts'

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

/** A column, a set of ids, or a function from the capacity to a number of 32-bit words, used from the start. */
export type HiddenKind = ColumnKind | 'bits' | ((capacity: number) => number)

export type HiddenArrays<Kinds> = {
  readonly [Name in keyof Kinds]: Kinds[Name] extends ColumnKind ? ArrayByKind[Kinds[Name]] : Bits
}

/** Some or all of one entity's values by column, as bitECS's observers exchange them. */
export type Row = Record<string, number>

/** What a game can know of a component. */
export interface Shape {
  readonly name: string
  /** In the order that saves hold them. */
  readonly columns: ColumnKinds
}

/** A component. What is left out has the meaning that is always right, if not the fastest. */
export interface Definition extends Shape {
  /** What a plain `addComponent` gives. Columns left out are 0. */
  readonly defaults?: Readonly<Row>
  /** The highest value of each byte column that holds more than 0 or 1. */
  readonly highest?: Readonly<Row>
  readonly nonNegative?: readonly string[]
  /** The columns in which `Infinity` or `NaN` has a meaning. */
  readonly unbounded?: readonly string[]
  /** For some columns, a number outside their limits that has a meaning. */
  readonly sentinels?: Readonly<Row>
  /** The columns in which a direct write need not be found, since it changes no color by itself. */
  readonly unwatched?: readonly string[] | 'all'
  /** The columns that have no say in the base, in an effect's variant or in whether a `recolor` step keeps alpha. */
  readonly adjustable?: readonly string[]
  /** Columns that mostly stay 0. Nothing touches their memory until a draft or `useColumns` needs it. */
  readonly rare?: readonly string[]
  /** Arrays that the systems keep beside the columns. No game sees them, and no save holds them. */
  readonly hidden?: Readonly<Record<string, HiddenKind>>
  /** Whether only the systems add, write and remove it. */
  readonly isOutput?: boolean
}

/** Where each of a component's columns stands in a draft. */
export const placesOf = <Kinds extends ColumnKinds>(columns: Kinds): Record<keyof Kinds, number> =>
  Object.fromEntries(Object.keys(columns).map((name, place) => [name, place])) as Record<keyof Kinds, number>

export function watchedColumnsOf({ columns, unwatched = [] }: Definition): string[] {
  return unwatched === 'all' ? [] : Object.keys(columns).filter((name) => !unwatched.includes(name))
}

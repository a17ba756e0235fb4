/** Checked values on their way into one entity's columns. It is reused, so a call makes no garbage. */
export class Draft {
  /** By a column's place in its component. */
  readonly values: Float64Array
  /** The first `count` are the places that have a value. */
  readonly places: Uint8Array
  count = 0
  /** Counts the times that it was emptied. */
  uses = 0

  constructor(columnCount: number) {
    this.values = new Float64Array(columnCount)
    this.places = new Uint8Array(columnCount)
  }

  empty(): this {
    this.count = 0
    this.uses = (this.uses + 1) & 0xffffff
    return this
  }

  /** Once for each place. */
  set(place: number, value: number): void {
    this.values[(this.places[this.count++] = place)] = value
  }

  /** Sets `length` columns that stand in a row. */
  setFrom(firstPlace: number, values: Float64Array, length: number): void {
    const { values: own, places, count } = this
    for (let i = 0; i < length; i++) own[(places[count + i] = firstPlace + i)] = values[i]
    this.count = count + length
  }

  has(place: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.places[i] === place) return true
    return false
  }

  hasAny(places: readonly number[]): boolean {
    for (let i = 0; i < places.length; i++) if (this.has(places[i])) return true
    return false
  }
}

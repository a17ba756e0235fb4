/** A frozen table with one entry for each key. It has no prototype, so a name like `constructor` finds nothing. */
export function createTable<Key extends string | number, Value>(
  keys: readonly Key[],
  valueOf: (key: Key, index: number) => Value,
): Readonly<Record<Key, Value>> {
  const table: Record<Key, Value> = Object.create(null)
  keys.forEach((key, i) => {
    table[key] = Object.freeze(valueOf(key, i))
  })
  return Object.freeze(table)
}

export const keysOf = <T extends object>(object: T): (keyof T)[] => Object.keys(object) as (keyof T)[]

/** The value at `key`, which is made on first use. */
export function obtain<Key extends object, Value>(
  cache: WeakMap<Key, Value>,
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = cache.get(key)
  if (!value) cache.set(key, (value = create(key)))
  return value
}

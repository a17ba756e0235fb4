/** Gives an object other fields for a while, and returns the function that takes them back. */
export function lend(object: object, fields: object): () => void {
  const before = Object.keys(fields).map(
    (key) => [key, Object.getOwnPropertyDescriptor(object, key)] as const,
  )
  for (const [key, value] of Object.entries(fields))
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
  return () => {
    for (const [key, descriptor] of before) {
      if (descriptor) Object.defineProperty(object, key, descriptor)
      else Reflect.deleteProperty(object, key)
    }
  }
}

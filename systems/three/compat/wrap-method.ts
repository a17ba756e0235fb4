type Method = (...parameters: never[]) => unknown

/** Runs in place of a method. `inner` is the method, bound to `self`. */
type Around<Kind extends Method> = (
  self: object,
  inner: Kind,
  ...parameters: Parameters<Kind>
) => ReturnType<Kind>

/**
 * Puts `around` in front of a method of one object. Returns the function that puts it in front again, if the game has
 * replaced the method since. A wrapper that the game keeps and calls from its own method only passes the call on.
 */
export function wrapMethod<Kind extends Method>(
  object: object,
  name: string,
  around: Around<Kind>,
): () => void {
  const methods = object as Record<string, Method>
  /** By the method inside, and by itself. An `InstancedMesh2` swaps methods and puts them back at each draw. */
  const wrappers = new WeakMap<Method, Method>()
  let current: Method | undefined

  function wrap(own: Method | undefined): Method {
    // WebGPURenderer moves a classic material's methods to a node material, whose class then has the inner one.
    const methodOf = (self: object): Method => own ?? (Object.getPrototypeOf(self) as typeof methods)[name]
    const wrapper: Method = function (this: object | undefined, ...parameters) {
      const self = this ?? object
      const inner = methodOf(self).bind(self) as Kind
      return wrapper === current
        ? around(self, inner, ...(parameters as Parameters<Kind>))
        : inner(...parameters)
    }
    // three tells shaders apart by the text of such methods.
    wrapper.toString = (): string => String(methodOf(object))
    wrappers.set(wrapper, wrapper).set(own ?? wrapper, wrapper)
    return wrapper
  }

  function rewrap(): void {
    if (current && methods[name] === current) return
    const own = Object.hasOwn(object, name) ? methods[name] : undefined
    methods[name] = current = (own && wrappers.get(own)) ?? wrap(own)
  }

  rewrap()
  return rewrap
}

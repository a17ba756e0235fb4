const MAX_QUOTED_LENGTH = 60

/** Unlike instanceof, this also knows a value from another frame or from a test runner's sandbox. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** Ask before listing a value's keys: a list has one for each element, and an image's would take seconds. */
export const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value)

/** A value as an error message shows it: short, and with strings quoted. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTED_LENGTH ? `${value.slice(0, MAX_QUOTED_LENGTH)}…` : value)
  }
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'bigint') return `${value}n`
  if (Array.isArray(value)) return `an array of ${value.length}`
  if (typeof value !== 'object' || value === null) return String(value)
  if (ArrayBuffer.isView(value) && 'length' in value) return `a typed array of ${Number(value.length)}`
  // The keys of a mesh or a group say nothing about it.
  if ('isObject3D' in value && 'type' in value) return `a three.js ${String(value.type)}`
  const keys = Object.keys(value)
  // A Set, a Map or a promise has no keys either.
  const kind = classOf(value)
  if (keys.length === 0) return kind === 'Object' ? '{}' : `an instance of ${kind}`
  return `{ ${keys.slice(0, 5).join(', ').slice(0, MAX_QUOTED_LENGTH)}${keys.length > 5 ? ', …' : ''} }`
}

/** Throws the error for a bad argument: what it is called, what is accepted and what came. */
export function refuse(name: string, accepted: string, value: unknown): never {
  const Kind = typeof value === 'number' || typeof value === 'string' ? RangeError : TypeError
  throw new Kind(`${name} must be ${accepted}, but got ${describe(value)}`)
}

export function checkFinite(name: string, value: unknown): number {
  return Number.isFinite(value) ? (value as number) : refuse(name, 'a finite number', value)
}

export function checkNonNegative(name: string, value: unknown): number {
  return checkFinite(name, value) >= 0 ? (value as number) : refuse(name, '0 or more', value)
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  const fits = typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max
  return fits ? value : refuse(name, `a whole number from ${min} to ${max}`, value)
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value)
}

/** The place of `value` among `choices`. */
export function checkChoice(name: string, value: unknown, choices: readonly string[]): number {
  const index = choices.indexOf(value as string)
  return index >= 0 ? index : refuse(name, `one of ${choices.join(', ')}`, value)
}

/** Refuses unknown keys, since a misspelled option would otherwise do nothing, silently. */
export function checkOptions<T extends object>(name: string, options: T, keys: readonly string[]): T {
  if (typeof options !== 'object' || options === null || isList(options)) {
    refuse(name, `an object like { ${keys.join(', ')} }`, options)
  }
  for (const key in options)
    if (!keys.includes(key)) refuse(`A key of ${name}`, `one of ${keys.join(', ')}`, key)
  return options
}

export function checkFloat32(name: string, value: unknown): number {
  const number = checkFinite(name, value)
  return Number.isFinite(Math.fround(number))
    ? number
    : refuse(name, 'within the float32 range, ±3.4e38', value)
}

export function checkSeconds(name: string, value: unknown): number {
  // One test for the good case is small enough for the engine to inline into every call that starts an effect.
  if (typeof value === 'number' && value >= 0 && Math.fround(value) < Infinity) return value
  return checkNonNegative(name, checkFloat32(name, value))
}

export function checkShare(name: string, value: unknown): number {
  return typeof value === 'number' && value >= 0 && value <= 1 ? value : refuse(name, 'from 0 to 1', value)
}

/** The largest count that a float32 holds exactly. */
const MAX_REPEAT = 2 ** 24

export function checkRepeat(repeat: number): number {
  return repeat === Infinity ? repeat : checkInteger('repeat, unless Infinity,', repeat, 0, MAX_REPEAT)
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') refuse(name, 'a function', value)
}

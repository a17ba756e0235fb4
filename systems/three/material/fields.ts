// How to make the like of any material, and to copy and compare its fields.
import { Material } from 'three'
import { refuse } from '../../../src/checks.ts'
import { lend } from '../compat/lend.ts'
import { PATCH_KEY } from './patch.ts'

export type Fields = Record<string, unknown>

/** A color, vector, matrix or the like. */
interface Value {
  clone(): Value
  copy(other: Value): Value
  equals(other: Value): boolean
}

export const isValue = (field: unknown): field is Value =>
  typeof field === 'object' && field !== null && !('isNode' in field) && 'equals' in field && 'clone' in field

const isPlainData = (key: string, field: unknown): field is object =>
  key === 'defines' ? !!field : Array.isArray(field) && typeof field[0] === 'number'

/** Textures, `userData`, uniforms, nodes and clipping planes stay shared. */
export function cloneField(key: string, field: unknown): unknown {
  if (isValue(field)) return field.clone()
  if (!isPlainData(key, field)) return field
  return Array.isArray(field) ? field.slice() : { ...field }
}

export function isSame(key: string, field: unknown, other: unknown): boolean {
  if (isValue(field)) return isValue(other) && field.equals(other)
  return isPlainData(key, field) ? JSON.stringify(field) === JSON.stringify(other) : Object.is(field, other)
}

function hasPrivateFields(Kind: unknown): boolean {
  return (
    typeof Kind === 'function' &&
    (/this\.#/.test(String(Kind)) || hasPrivateFields(Object.getPrototypeOf(Kind)))
  )
}

/** Whether the material inherits its fields from another, as those of troika do. */
export const isDerived = (material: Material): boolean =>
  Object.hasOwn(Object.getPrototypeOf(material) as object, 'uuid')

/** No constructor can make the like of a derived material, so its copy is derived from it in turn. */
function derive(original: Material): Material {
  const { id, uuid } = new Material() as Material & { id: number }
  const derived = Object.create(original) as Material
  const { onBeforeCompile, customProgramCacheKey } = original as unknown as Fields
  lend(derived, { id, uuid, version: 0, _listeners: undefined, onBeforeCompile, customProgramCacheKey })
  return Object.defineProperty(derived, PATCH_KEY, { configurable: true })
}

export function createBlank(original: Material): Material {
  if (isDerived(original)) return derive(original)
  const Kind = original.constructor as new () => Material
  try {
    return new Kind()
  } catch {
    // Its constructor needs arguments. All that it made of them is in the original's fields.
    if (hasPrivateFields(Kind))
      refuse('A material to copy', 'of a class that has no #private fields or needs no arguments', Kind.name)
    return Reflect.construct(Material, [], Kind) as Material
  }
}

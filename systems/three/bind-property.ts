import { Color, type Material, type Vector3, type Vector4 } from 'three'
import { checkBoolean, checkOptions, refuse } from '../../src/checks.ts'
import { ALPHA } from '../../src/spaces/space.ts'
import type { Links } from './links.ts'
import { isFaded, makeTransparent } from './materials.ts'
import { createTarget } from './target.ts'
import type { BindOptions, Uploader } from './uploader-types.ts'

type Value = Color | Vector3 | Vector4
type Holder = Record<string, unknown>

const isColor = (value: unknown): value is Color => (value as Color | undefined)?.isColor === true
const isVector4 = (value: unknown): value is Vector4 => (value as Vector4 | undefined)?.isVector4 === true
const isValue = (value: unknown): value is Value =>
  isColor(value) || isVector4(value) || (value as Vector3 | undefined)?.isVector3 === true

/** The object and key at which the color is found. It is looked up at each write, since games replace it. */
function locate(target: Holder, property: string | undefined): [Holder, string] {
  if (Array.isArray(target)) refuse('target', 'one material (bind each, or use bindObject)', target)
  if (isValue(target) && property === undefined) return [{ value: target }, 'value']
  const key = property ?? (target?.isScene ? 'background' : target?.value ? 'value' : 'color')
  // An object's position is a Vector3 too, so only a uniform may hold a vector.
  const holdsColor = (name: string): boolean => (name === 'value' ? isValue : isColor)(target[name])
  if (target && (holdsColor(key) || (key === 'background' && target[key] === null))) return [target, key]
  const uniforms = (target?.uniforms ?? {}) as Record<string, Holder>
  if (isValue(uniforms[key]?.value)) return [uniforms[key], 'value']
  const choices = [
    ...Object.keys(target ?? {}).filter(holdsColor),
    ...Object.keys(uniforms).filter((name) => isValue(uniforms[name].value)),
  ]
  if (choices.length > 0) refuse('property', `one of this target's colors (${choices.join(', ')})`, key)
  return refuse(
    'target',
    'a material, light, fog, Color, uniform, or scene without a background texture (for a mesh, use bindObject)',
    target,
  )
}

/** `bind`: one color of a material, light, fog, scene or uniform. */
export function createPropertyBinder(links: Links): Uploader['bind'] {
  /** For each bound color, what ends its binding. */
  const unbinders = new WeakMap<object, () => void>()

  return (eid, object, options: BindOptions = {}) => {
    const { property, alpha } = checkOptions('the bind options', options, ['property', 'alpha'])
    const [holder, key] = locate(object as Holder, property)
    const material = (object as Material).isMaterial ? (object as Material) : undefined
    // A scene without a background gets one at the first write.
    let value = (holder[key] as Value | null) ?? new Color()
    const fades = checkBoolean('alpha', alpha ?? (isVector4(value) || (!!material && key === 'color')))
    if (fades && !material && !isVector4(value))
      refuse('alpha', 'false unless the target is a material or Vector4', alpha)
    // Until it has a background, the scene itself stands for it.
    let identity = (holder[key] as Value | null) ?? holder

    const unbind = (): void => links.remove(eid, target)
    const target = createTarget({
      write(color) {
        if (holder[key] !== identity) {
          const replacement = (holder[key] ??= value)
          if (!isValue(replacement)) return
          if (unbinders.has(replacement)) return unbind()
          unbinders.delete(identity)
          unbinders.set((identity = value = replacement), unbind)
        }
        if (isColor(value)) {
          value.r = color[0]
          value.g = color[1]
          value.b = color[2]
        } else {
          value.x = color[0]
          value.y = color[1]
          value.z = color[2]
        }
        if (!fades) return
        if (isVector4(value)) value.w = color[ALPHA]
        else if (material) material.opacity = color[ALPHA]
        if (material && isFaded(color)) makeTransparent(material)
      },
      release: () => void unbinders.delete(identity),
    })
    unbinders.get(identity)?.()
    unbinders.set(identity, unbind)
    links.add(eid, target)
  }
}

import type { Color, Material } from 'three'
import { IDENTITY_KEYS } from '../compat/three-internals.ts'
import { drivenKeysOf, drivenRevision, isBound, isColor } from './bound.ts'
import { cloneField, createBlank, type Fields, isDerived, isSame, isValue } from './fields.ts'
import type { Drawable } from './materials.ts'
import { patchMaterial } from './patch-material.ts'
import { type Patch, patchOf } from './patch.ts'
import { type Unfaded, unfadedOf, withoutBind } from './unfaded.ts'

const UNFLAGGED = ['color', 'opacity']

/** A patched material that one mesh has to itself. Unlike a `clone`, it keeps shader patches, defines and `userData`. */
export class MaterialCopy<Kind extends Material = Material> {
  readonly original: Kind
  readonly material: Kind
  readonly patch: Patch
  /** The original's fields as last seen, which tell its changes from the game's edits to the copy. */
  #seen: Fields = {}
  #version: number
  /** Two of those, at hand for every upload. */
  #color: Color | undefined
  #opacity = 1
  /** The fields that `bind` writes to the original, and the seen value of each, as of this `drivenRevision`. */
  #drivenRevision = -1
  #drivenKeys: string[] = []
  #drivenSeen: unknown[] = []
  /** Whether `bind` writes to the original, as of the last `follow`. */
  isDriven = false

  constructor(original: Kind, mesh: Drawable) {
    this.original = original
    this.material = createBlank(original) as Kind
    this.#version = original.version
    this.#takeChanges()
    this.patch = patchMaterial(this.material, mesh, () => this.unfaded())
    this.#takeFade()
  }

  /**
   * Takes on the original's color and opacity, what `bind` writes to it, and its other changes once flagged.
   * Tells whether there was anything.
   */
  follow(): boolean {
    const { version, color, opacity } = this.original as Kind & { color: Color }
    if (version !== this.#version) return this.catchUp()
    if (this.#drivenRevision !== drivenRevision) this.#readDriven(false)
    const hasNewColor = this.isDriven && this.#takeDriven()
    if (opacity === this.#opacity && this.#color?.equals(color) !== false) return hasNewColor
    this.#takeChanges(UNFLAGGED)
    return true
  }

  /** Takes on all changes of the original, flagged or not. Tells whether there were any. */
  catchUp(): boolean {
    const { version } = this.original
    this.#takeFade()
    const hasChanged = this.#takeChanges() || version !== this.#version
    if (hasChanged) this.material.needsUpdate = true
    this.#version = version
    this.#readDriven(true)
    return hasChanged
  }

  /** What the copy's fields would be without any entity's alpha. */
  protected unfaded(): Unfaded {
    const { material, original } = this
    if (material.opacity !== original.opacity) return withoutBind(this.patch)
    return { opacity: unfadedOf(original).opacity }
  }

  #readDriven(isStale: boolean): void {
    this.#drivenRevision = drivenRevision
    this.#drivenKeys = drivenKeysOf(this.original, isStale)
    this.#drivenSeen = this.#drivenKeys.map((key) => this.#seen[key])
    this.isDriven = this.#drivenKeys.length > 0
  }

  /** `#followField` for the colors that may change in every frame. */
  #takeDriven(): boolean {
    let hasChanged = false
    for (let i = 0; i < this.#drivenSeen.length; i++) {
      const seen = this.#drivenSeen[i]
      const key = this.#drivenKeys[i]
      const field = (this.original as unknown as Fields)[key]
      if (!isColor(seen) || !isColor(field) || seen.equals(field)) continue
      const own = (this.material as unknown as Fields)[key]
      if (isColor(own) && own.equals(seen) && !isBound(this.material, key)) own.copy(field)
      seen.copy(field)
      hasChanged = true
    }
    return hasChanged
  }

  /** Takes on one field, if it has changed in the original. */
  #followField(key: string): boolean {
    const settings = patchOf(this.original)?.own
    const field = ((settings && key in settings ? settings : this.original) as unknown as Fields)[key]
    if (isSame(key, field, this.#seen[key]) && (field === undefined || key in this.#seen)) return false
    const copy = this.material as unknown as Fields
    const own = copy[key]
    const isKnown = key in this.#seen
    const isKept = isKnown && this.#hasOwnValue(key, own)
    const seen = this.#seen[key]
    this.#seen[key] = isColor(seen) && isColor(field) ? seen.copy(field) : cloneField(key, field)
    if (isKept) return false
    // A binding or a uniform may hold the copy's color.
    if (isKnown && isValue(field) && isValue(own) && own.constructor === field.constructor) own.copy(field)
    else copy[key] = cloneField(key, field)
    return true
  }

  /** A `bind` on the copy outranks the original, and an edit of the copy outranks a `bind` on the original. */
  #hasOwnValue(key: string, own: unknown): boolean {
    return isBound(this.material, key) || (isBound(this.original, key) && !isSame(key, own, this.#seen[key]))
  }

  /** Drops every edit, for a clone of the mesh that goes on wearing the copy. */
  reset(): void {
    this.#seen = {}
    this.catchUp()
    this.material.needsUpdate = true
  }

  #takeChanges(keys = Object.keys(this.original)): boolean {
    const { original } = this
    let hasChanged = false
    for (const key of isDerived(original) ? [] : keys)
      if (Object.hasOwn(original, key) && !IDENTITY_KEYS.includes(key) && this.#followField(key))
        hasChanged = true
    this.#color = isColor(this.#seen.color) ? this.#seen.color : undefined
    this.#opacity = original.opacity
    return hasChanged
  }

  /** The original may itself be bound, or show the alphas of this mesh's instances. */
  #takeFade(): void {
    const source = patchOf(this.original)
    this.patch.fadesByOpacity ||= source?.fadesByOpacity === true
    if (this.patch.instances) return
    this.patch.instances = source?.instances
    this.patch.instanceSurface = source?.instanceSurface
  }
}

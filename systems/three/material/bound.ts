// No flag tells of what `bind` writes, so the copies of a material must know which fields to look at.
import type { Color, Material } from 'three'
import { obtain } from '../obtain.ts'
import { patchOf } from './patch.ts'

/** What `bind` has written to: a color or, for its opacity, a material. */
const values = /* @__PURE__ */ new WeakSet<object>()

/** Rises as they get more. */
let count = 0

export const isColor = (field: unknown): field is Color => (field as Color | undefined)?.isColor === true

export function markBound(value: object): void {
  const own = patchOf(value)?.material ?? value
  if (!values.has(own)) count = (count + 1) & 0xffffff
  values.add(own)
}

export const isBound = (material: Material, key: string): boolean =>
  values.has(key === 'opacity' ? (patchOf(material)?.material ?? material) : Reflect.get(material, key))

/** The fields of one material that `bind` writes. All its copies share it. */
export class Driven {
  readonly #material: Material
  readonly #candidates: string[]
  #keys: string[] = []
  #count = -1

  constructor(material: Material) {
    this.#material = material
    this.#candidates = Object.keys(material).filter(
      (key) => key === 'opacity' || isColor(Reflect.get(material, key)),
    )
  }

  /** The same array for as long as they are the same. */
  get keys(): string[] {
    if (this.#count !== count) this.#find()
    return this.#keys
  }

  #find(): void {
    const material = this.#material
    // The copy of a copy cannot tell where a color came from.
    const keys = this.#candidates.filter((key) => patchOf(material)?.mesh || isBound(material, key))
    if (keys.join() !== this.#keys.join()) this.#keys = keys
    this.#count = count
  }
}

const drivenByMaterial = /* @__PURE__ */ new WeakMap<Material, Driven>()

export const drivenOf = (material: Material): Driven =>
  obtain(drivenByMaterial, material, () => new Driven(material))

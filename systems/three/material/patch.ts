import {
  type Color,
  DoubleSide,
  type Material,
  type Mesh,
  NormalBlending,
  type Object3D,
  type Vector4,
} from 'three'
import { flagProgram, type WebGlRecord } from '../compat/three-internals.ts'
import { changesOf } from '../surface/mask-watch.ts'
import type { Surface } from '../surface/surface.ts'
import type { ValueTexture } from '../surface/value-texture.ts'
import { aliasFor, aliasShadows } from './alias.ts'
import { HIDDEN_ALPHA, needsBlending, OPAQUE_ALPHA, type Settings } from './blending.ts'
import { alphaAttributeOf, type Drawable, replaceMaterials } from './materials.ts'

/** One mesh's instances, as its materials see them. */
export interface InstanceLook {
  readonly showsAlpha: boolean
  /** Whether an instance that is drawn is neither opaque nor hidden. */
  isFading: boolean
  /** Puts the mesh on materials that show them, if the game or a binding has changed them. */
  adaptMaterials(): void
  /** The same, and takes on the game's edits to the originals. */
  follow(): void
}

/** What `bindObject` lays over a material. A pixel becomes `rgb × cover.w + cover.xyz`, after lighting. */
export interface Coat {
  readonly factor: Color
  readonly cover: Vector4
}

/** The field of a material that holds its patch. Node materials read their uniforms through it. */
export const PATCH_KEY = 'colorPatch'

export const patchOf = (material: object | undefined): Patch | undefined =>
  (material as { [PATCH_KEY]?: Patch } | undefined)?.[PATCH_KEY]

/** A field whose value is the game's own, unless the fade overrides it. */
function overridable<Key extends keyof Settings>(
  key: Key,
  read: (patch: Patch) => Settings[Key],
): PropertyDescriptor & ThisType<Material> {
  return {
    get() {
      return read(patchOf(this)!)
    },
    set(value: Settings[Key]) {
      patchOf(this)!.own[key] = value
    },
  }
}

const OVERRIDES = {
  transparent: /* @__PURE__ */ overridable('transparent', (patch) => patch.own.transparent || patch.blends),
  blending: /* @__PURE__ */ overridable('blending', (patch) =>
    patch.blends ? NormalBlending : patch.own.blending,
  ),
  visible: /* @__PURE__ */ overridable('visible', (patch) => patch.own.visible && patch.fade >= HIDDEN_ALPHA),
}

function flagBundle(object: Object3D & { needsUpdate?: boolean }): void {
  if ('isBundleGroup' in object) object.needsUpdate = true
}

/**
 * Our state on one material. It is transparent only while it fades and invisible at alpha 0, so both ends of a fade look
 * as if there were none. The shader patches read the rest.
 */
export class Patch {
  readonly material: Material
  readonly own: Settings
  /** The mesh that a copy was made for. The game's own material has none. */
  readonly mesh: Drawable | undefined
  coat: Coat | undefined
  instances: InstanceLook | undefined
  /** The surface of `bindObject`, and that of `bindInstance`. */
  surface: Surface<Vector4[]> | undefined
  instanceSurface: Surface<ValueTexture> | undefined
  /** The fade. It is a share of `opacity`, unless there is a `surface`. */
  alpha = 1
  /** Set by `bind`, which leaves the material no opacity of its own. */
  fadesByOpacity = false
  /** Counts the changes of what the shader reads. */
  revision = 0
  isDrawnByWebGpu = false
  /** The `BundleGroup`s that have recorded it. Unlike `mesh`, they also lead to clones and to the game's meshes. */
  bundles: Set<Object3D> | undefined
  /** One for each WebGLRenderer that has compiled it. */
  readonly webGlRecords: Set<WebGlRecord> = new Set()
  #blended = false
  /** Stands for all that a bundle has recorded of the material. */
  #recorded: number | undefined
  #recordedTextures = 0
  /** The changes of the masks, as last counted. */
  #edits = 0
  #setups = 0

  constructor(material: Material, mesh?: Drawable) {
    const { transparent, blending, visible } = material
    this.material = material
    this.own = { transparent, blending, visible }
    this.mesh = mesh
    Object.defineProperties(material, { [PATCH_KEY]: { value: this }, ...OVERRIDES })
    material.addEventListener('dispose', () => {
      this.webGlRecords.clear()
      this.#flagBundles()
    })
  }

  /** In the order that a pixel meets them. */
  get surfaces(): Surface[] {
    return [this.instanceSurface, this.surface].filter((surface) => surface !== undefined)
  }

  /** A pixel takes the overlay's view once, from the last surface that it meets. */
  showsView(surface: Surface): boolean {
    return surface === (this.surface ?? this.instanceSurface)
  }

  fieldOf(surface: Surface): 'surface' | 'instanceSurface' {
    return surface === this.surface ? 'surface' : 'instanceSurface'
  }

  /** The attribute with the alphas of the instances, if they show any. The other kinds have them in a texture. */
  get alphaAttribute(): string | undefined {
    return this.instances?.showsAlpha ? alphaAttributeOf((this.mesh as Mesh).geometry) : undefined
  }

  /** Whether those alphas reach the shader as vertex colors. */
  get hasAlphaAsVertexColors(): boolean {
    return (
      this.alphaAttribute === 'color' && 'isInstancedMesh' in this.mesh! && !('isInstancedMesh2' in this.mesh)
    )
  }

  get fade(): number {
    const fade = this.fadesByOpacity && !this.surface ? this.material.opacity : this.alpha
    return fade < OPAQUE_ALPHA ? fade : 1
  }

  /** Whether the material blends only because of a fade. */
  get blends(): boolean {
    return (this.fade < 1 || this.instances?.isFading === true) && needsBlending(this.material, this.own)
  }

  /** Call it after a change. */
  commit(): void {
    const { material, blends } = this
    const isHidden = this.fade < HIDDEN_ALPHA
    this.revision = (this.revision + 1) & 0xffffff
    if (blends !== this.#blended && !isHidden) {
      this.#blended = blends
      // A node shader serves both states, unless three draws the sides one by one. Flagging would rebuild it.
      if (!this.isDrawnByWebGpu || (!this.#swap() && material.side === DoubleSide))
        material.needsUpdate = true
      else this.webGlRecords.forEach(flagProgram)
    }
    const recorded = isHidden ? -1 : material.version * 2 + +blends
    // A later texture has a higher id.
    const textures = (this.surface?.pairs?.texture.id ?? 0) + (this.instanceSurface?.pairs?.texture?.id ?? 0)
    if (recorded !== this.#recorded || textures !== this.#recordedTextures) this.#flagBundles()
    this.#recordedTextures = textures
    this.#recorded = recorded
  }

  /** Takes on the game's changes to the masks. */
  followMasks(): void {
    const model = changesOf(this.surface?.mask)
    const instances = changesOf(this.instanceSurface?.mask)
    const edits = model.edits + instances.edits
    const setups = model.setups + instances.setups
    if (setups !== this.#setups) this.material.needsUpdate = true
    else if (edits === this.#edits) return
    this.#edits = edits
    this.#setups = setups
    this.commit()
  }

  /** A bundle replays its draws with the materials, pipelines and textures that it has recorded. */
  #flagBundles(): void {
    this.mesh?.traverseAncestors(flagBundle)
    this.bundles?.forEach(flagBundle)
  }

  /** While it blends, the mesh wears the material's alias. Tells whether that changed. */
  #swap(): boolean {
    const { material, mesh } = this
    if (!mesh) return false
    aliasShadows(mesh)
    const wanted = this.#blended ? aliasFor(material) : material
    let hasSwapped = false
    replaceMaterials(mesh, (worn) => {
      if (worn === wanted || patchOf(worn) !== this) return worn
      hasSwapped = true
      return wanted
    })
    return hasSwapped
  }
}

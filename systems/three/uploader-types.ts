import type {
  BatchedMesh,
  BufferAttribute,
  Color,
  Fog,
  FogExp2,
  InstancedMesh,
  InterleavedBufferAttribute,
  Light,
  Material,
  Object3D,
  Scene,
  Texture,
  Vector3,
  Vector4,
} from 'three'
import type { ColorInput } from '../../src/color-types.ts'

/** The options of `createUploader`. */
export interface UploaderOptions {
  /**
   * `'linear'` (default) writes colors in three's working color space. `'srgb'` writes them sRGB-encoded,
   * for a renderer that does not encode its output, as with `ColorManagement` off.
   */
  encoding?: 'linear' | 'srgb'
  /**
   * `true` (default) sends only the changed parts of an attribute. three.js forgets those once one renderer has
   * taken them, so choose `false` where a second renderer draws the same `InstancedMesh`, surface
   * instances or vertices.
   */
  updateRanges?: boolean
}

/**
 * What `bind` writes to. `{ value }` is a uniform, of a `ShaderMaterial` or from TSL's `uniform()`.
 * An array is listed only so that any `mesh.material` type-checks: `bind` refuses it.
 */
export type ColorTarget =
  | Material
  | Material[]
  | Light
  | Fog
  | FogExp2
  | Scene
  | Color
  | Vector3
  | Vector4
  | { value: Color | Vector3 | Vector4 }

/**
 * What `bindScreen` takes: three's `OutputPass` or a `ShaderPass`, an `EffectPass` of the `postprocessing` package,
 * or a `RenderPipeline`. They are told by their shape, so that none of them is imported.
 */
export type ScreenPass =
  | { readonly isPass: boolean; readonly material: Material }
  | { readonly fullscreenMaterial: Material }
  | { readonly outputNode: unknown; readonly outputColorTransform: boolean }

/** The options of `bind`. */
export interface BindOptions {
  /**
   * The target's color, such as `'emissive'` or `'groundColor'`, or the name of a `ShaderMaterial`'s uniform.
   * Default: `'color'`; a scene's `'background'`; a uniform's `'value'`.
   */
  property?: string
  /**
   * Whether alpha goes to a material's `opacity`, a `ShaderMaterial`'s `opacity` uniform, or a `Vector4`'s `w`.
   * Default: only for `color` and a `Vector4`.
   */
  alpha?: boolean
}

/** The options that `bindObject` and `bindInstance` share. */
export interface SurfaceOptions {
  /**
   * `true` runs the effects on each pixel, so that hue, mix and lightness show on a texture. By default the entity's
   * color multiplies it. With `WebGPURenderer`, import `createUploader` from `bitecs-color/webgpu`.
   */
  surface?: boolean
  /**
   * A color of the art. It and its shades take the entity's base, which then multiplies nothing. Implies `surface`.
   * `tolerance`, 1 by default, scales how far from it a texel may be. The painted instances of a mesh share the last one given.
   */
  paint?: ColorInput | { color: ColorInput; tolerance?: number }
  /**
   * With `surface` or `paint`: the base colors a pixel as far as this texture's red is 1, while the effects cover all.
   * A function gives each material its own, or none. The instances of a mesh share the last one given.
   */
  mask?: Texture | ((material: Material) => Texture | null | undefined)
}

/** The options of `bindObject`. */
export interface ObjectOptions extends SurfaceOptions {
  /** `'solid'` makes a half-faded model show its nearest surface only. It is then drawn twice. */
  fade?: 'solid'
}

/** The options of `bindInstance`. */
export interface InstanceOptions extends SurfaceOptions {
  /**
   * `true` sets the mesh up for per-instance opacity: from then on its bound instances show their alpha,
   * except those bound with `false`.
   */
  alpha?: boolean
}

/**
 * Carries the colors of one plugin to three.js. An entity may drive several targets, and binding a target that
 * another entity holds takes it over. Bad input throws and changes nothing.
 */
export interface Uploader {
  /**
   * Writes to that very object, so every mesh that shares a material changes with it.
   * A material is patched in place at its first fade.
   */
  bind(eid: number, target: ColorTarget, options?: BindOptions): void
  /**
   * Colors one instance of an `InstancedMesh`, a `BatchedMesh`, or an `InstancedMesh2` of `@three.ez/instanced-mesh`.
   * An entity holds one index of a mesh, so a second call moves it.
   */
  bindInstance(
    eid: number,
    mesh: InstancedMesh | BatchedMesh | { readonly isInstancedMesh2: true },
    index: number,
    options?: InstanceOptions,
  ): void
  /** Colors `count` vertices from `start` on. An attribute that is four wide also gets alpha. */
  bindVertices(
    eid: number,
    attribute: BufferAttribute | InterleavedBufferAttribute,
    start: number,
    count: number,
  ): void
  /**
   * Multiplies the colors and opacity of all that is now under `object`, on copies of its materials.
   * With `surface`, the effects run on each pixel, and with `paint` the base replaces one color of the art. A flash fills the surface.
   * A part belongs to its nearest bound ancestor. Call it again when the object has gained or lost parts: the others
   * keep their copies, and without `options` the earlier ones stay.
   */
  bindObject(eid: number, object: Object3D, options?: ObjectOptions): void
  /**
   * Runs the entity's effects and layers on each pixel that a post-processing pass draws. Its base multiplies the
   * picture, so start from white. Alpha is ignored. For a `RenderPipeline`, import `createUploader` from `bitecs-color/webgpu`.
   * @example
   * colors.set(screen, 'white')
   * uploader.bindScreen(screen, outputPass)
   * colors.playLayer(screen, wounded)
   */
  bindScreen(eid: number, pass: ScreenPass): void
  /**
   * Lets go of all the entity's targets. They get its final color at once; only `bindObject` and `bindScreen` are undone.
   * For a removed entity, or after `dispose`, it does nothing.
   */
  unbind(eid: number): void
  /**
   * Writes what changed since the last upload, and returns how many entities that was. Call it before rendering.
   * An entity that was bound since then needs no update first.
   */
  upload(): number
  /** Ends every binding. Targets keep what was last uploaded; only `bindObject` and `bindScreen` are undone. Later binds and uploads throw. */
  dispose(): void
}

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
  Vector3,
  Vector4,
} from 'three'

export interface UploaderOptions {
  /**
   * `'linear'` (default) writes colors in three's working color space. `'srgb'` writes them sRGB-encoded,
   * for a renderer that does not encode its output, as with `ColorManagement` off.
   */
  encoding?: 'linear' | 'srgb'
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

export interface BindOptions {
  /**
   * The target's color, such as `'emissive'` or `'groundColor'`, or the name of a `ShaderMaterial`'s uniform.
   * Default: `'color'`; a scene's `'background'`; a uniform's `'value'`.
   */
  property?: string
  /** Whether alpha goes to a material's `opacity`, or a `Vector4`'s `w`. Default: only for `color` and a `Vector4`. */
  alpha?: boolean
}

export interface InstanceOptions {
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
  /** Writes to that very object, so every mesh that shares a material changes with it. */
  bind(eid: number, target: ColorTarget, options?: BindOptions): void
  /** Colors one instance. An entity holds one index of a mesh, so a second call moves it. */
  bindInstance(eid: number, mesh: InstancedMesh | BatchedMesh, index: number, options?: InstanceOptions): void
  /** Colors `count` vertices from `start` on. An attribute that is four wide also gets alpha. */
  bindVertices(
    eid: number,
    attribute: BufferAttribute | InterleavedBufferAttribute,
    start: number,
    count: number,
  ): void
  /**
   * Multiplies the colors and opacity of all that is now under `object`, on copies of its materials.
   * A flash fills the surface.
   */
  bindObject(eid: number, object: Object3D): void
  /** Lets go of all the entity's targets. They keep their last color; only `bindObject` is undone. */
  unbind(eid: number): void
  /** Writes what changed since the last upload, and returns how many entities that was. Call it before rendering. */
  upload(): number
  /** Unbinds every entity. Later calls throw. */
  dispose(): void
}

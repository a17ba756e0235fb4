// What the uploader takes from three beyond its documented API. Each use checks what it finds.
import type { BatchedMesh, DataTexture, InstancedMesh, Material, Scene } from 'three'
import { RELEASE } from './releases.ts'

export function found<Value>(what: string, value: Value | undefined | false): Value {
  if (value !== undefined && value !== false) return value
  throw new Error(
    `three 0.${RELEASE} has changed ${what}, which bitecs-color relies on: update bitecs-color, or use an earlier three`,
  )
}

/** The fields that tell a material or geometry from its copy. */
export const IDENTITY_KEYS: readonly string[] = ['uuid', 'version', '_listeners']

interface BatchTextures {
  readonly _matricesTexture?: DataTexture | null
  readonly _colorsTexture?: DataTexture | null
}

/** `null` once the batch is disposed. Resizing replaces it. */
export const matricesTextureOf = (mesh: BatchedMesh): DataTexture | null =>
  found('the matrices of a BatchedMesh', (mesh as unknown as BatchTextures)._matricesTexture)

/** RGBA floats by instance id, or `null` before the first color. Resizing replaces it. */
export const colorsTextureOf = (mesh: BatchedMesh): DataTexture | null =>
  found('the colors of a BatchedMesh', (mesh as unknown as BatchTextures)._colorsTexture)

let rebuilds = 0

/**
 * Has WebGPURenderer build a drawn mesh's shader anew. Up to 0.186 a shader holds on to the `instanceColor` that it was
 * built with, and is rebuilt only if a field of the material differs.
 */
export function forceRebuild(mesh: InstancedMesh, material: Material): void {
  const wasDrawn = (mesh as { _listeners?: { dispose?: unknown[] } })._listeners?.dispose?.length
  if (RELEASE === 186 && wasDrawn) Object.assign(material, { rebuild: `${++rebuilds}` })
}

/** Later releases of WebGPURenderer keep a mesh's shadow pipeline for each material that it wears. */
export const KEEPS_ONE_SHADOW_PIPELINE: boolean = RELEASE === 186

/** The material that WebGPURenderer draws all casters with, during a shadow pass. */
export const shadowMaterialOf = ({ overrideMaterial }: Scene): Material | undefined =>
  overrideMaterial && 'isShadowPassMaterial' in overrideMaterial ? overrideMaterial : undefined

/** What a WebGLRenderer keeps about a material, in its `properties`. */
export interface WebGlRecord {
  __version?: number
}

/** Has that renderer choose the material's program again. Unlike `needsUpdate`, this tells no other renderer. */
export function flagProgram(record: WebGlRecord): void {
  record.__version = -1
}

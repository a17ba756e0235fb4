import type { Mesh } from 'three'
import type { Channels } from '../../../src/spaces/space.ts'
import type { Direct } from '../write/direct.ts'

export type InstanceMesh = Mesh & { dispose(): void }

/** A mesh that draws some of the instances. */
export interface Level {
  readonly object: Mesh
}

/** What cannot wait for the next upload. */
export interface InstanceEvents {
  /** An id that was bound is about to be used for a new instance. */
  recycle(index: number): void
  addLevel(): void
}

/** What differs between the kinds of mesh that have instances. */
export interface Instances {
  /** Throws unless the instance can be bound. Returns how many the mesh has room for. */
  check(index: number, wantsAlpha: boolean, hasSurfaces: boolean): number
  /** Comes with each binding, once nothing can refuse it. */
  watch?(index: number, events: InstanceEvents): void
  /** Sets the mesh up, anew where the game has replaced a part. True if every color must be written again. */
  refresh(hasAlpha: boolean): boolean
  /** False if the instance no longer exists. */
  write(color: Channels, index: number): boolean
  /** Comes between `refresh` and the writes. Fills `direct` in, and tells whether it can serve. */
  prepare?(direct: Direct): boolean
  finish(): void
  /** Once the mesh is set up for alpha: the RGBA floats of its instances, and a number that rises when they change. */
  readonly rgba: { readonly array: ArrayLike<number>; readonly version: number } | undefined
  /** No instance from here on is drawn. */
  readonly count: number
  /** The levels of detail, with the mesh itself, if it has any. */
  readonly levels?: readonly Level[] | undefined
  exists(index: number): boolean
}

/** Not through the `dispose` event: a material disposed during it makes WebGPURenderer free shared buffers twice. */
export function afterDispose(mesh: InstanceMesh, action: () => void): void {
  const dispose = mesh.dispose.bind(mesh)
  mesh.dispose = () => {
    dispose()
    action()
  }
}

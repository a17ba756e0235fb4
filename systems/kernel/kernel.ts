import type { EffectExports } from './generated/effects.ts'

/** What the WebAssembly module exports. A `table` is `Table.region`; the other array arguments are addresses. */
export interface KernelExports extends EffectExports {
  advanceTweens(table: number, dt: number, unscaledDt: number): 0 | 1
  tweenColors(table: number, driven: number, firstRegion: number): void
  tweenNumbers(
    table: number,
    driven: number,
    from: number,
    to: number,
    column: number,
    bytesPerValue: number,
  ): void
  sampleGradients(): void
  forgetGrids(): void
  watch(table: number, column: number, shadow: number, bytesPerValue: number, isAdjustable: boolean): 0 | 1
  resolve(gamut: number, usesView: boolean, wantsCover: boolean, capacity: number): 0 | 1
  computeSurfaces(group: number, blockCount: number, gamut: number): number
  interleaveRgb(first: number, count: number): void
  gatherColors(count: number, idLimit: number, hasAlpha: boolean): number
  foundNewAlpha(): 0 | 1
  readonly ADDRESSES: WebAssembly.Global
  readonly GRADIENT_ARENA: WebAssembly.Global
  readonly UPLOAD_BUFFER: WebAssembly.Global
  readonly UPLOAD_ALPHAS: WebAssembly.Global
  readonly UPLOAD_OWNERS: WebAssembly.Global
  readonly SURFACE_IDS: WebAssembly.Global
  readonly SURFACE_TEXELS: WebAssembly.Global
  readonly VIEW_MATRIX: WebAssembly.Global
}

/** One instance of the kernel, bound to one world's memory at one capacity. */
export interface Kernel {
  readonly run: KernelExports
  readonly buffer: ArrayBuffer
  readonly gradientArena: Float32Array
  readonly uploadBuffer: Float32Array
  readonly uploadAlphas: Float32Array
  readonly uploadOwners: Int32Array
  readonly surfaceIds: Int32Array
  readonly surfaceTexels: Float64Array
  readonly viewMatrix: Float32Array
}

/** What the WebAssembly module exports. A `table` is `Table.slot`; the other array arguments are addresses. */
export interface KernelExports {
  cycleHues(dt: number): void
  advancePulses(dt: number): void
  fadeFlashes(dt: number): 0 | 1
  advanceTweens(table: number, dt: number): 0 | 1
  tweenColors(table: number): void
  tweenNumbers(
    table: number,
    driven: number,
    from: number,
    to: number,
    column: number,
    bytesPerValue: number,
  ): void
  sampleGradients(): void
  watch(table: number, column: number, shadow: number, bytesPerValue: number, onlyMoves: boolean): 0 | 1
  inheritTints(count: number): void
  resolve(gamut: number, usesView: boolean, capacity: number): 0 | 1
  interleaveRgb(first: number, count: number): void
  readonly ADDRESSES: WebAssembly.Global
  readonly GRADIENT_ARENA: WebAssembly.Global
  readonly STAGE: WebAssembly.Global
  readonly VIEW_MATRIX: WebAssembly.Global
}

/** One instance of the kernel, bound to one world's memory at one capacity. */
export interface Kernel {
  readonly run: KernelExports
  readonly gradientArena: Float32Array
  readonly stage: Float32Array
  readonly viewMatrix: Float32Array
}

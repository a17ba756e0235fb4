// Numbers that the scalar systems and the kernel agree on.

export const GAMUT_MODES = ['hdr', 'clip', 'map'] as const
export const Gamut = { Hdr: 0, Clip: 1, Map: 2 } as const

/** What a debug view does to the final color. */
export const View = { None: 0, Matrix: 1, Distinct: 2, OutOfGamut: 3 } as const

/** Lightness and chroma of `View.Distinct`: those of `Color.dispersed`. */
export const DISTINCT_LIGHTNESS = 0.75
export const DISTINCT_CHROMA = 0.1

/** `View.OutOfGamut` shows such colors in magenta, and the rest as grays dimmed by this factor. */
export const IN_GAMUT_DIMMING = 0.25

export const MAX_FLOAT32 = 3.4028234663852886e38

/** How many ids one call of the kernel's `interleave` can take. */
export const STAGE_SIZE = 1024

/** Floats set aside for gradient tables. Its size is fixed, since growing the memory would detach every column. */
export const GRADIENT_ARENA_SIZE = 2 ** 18

// Numbers that the scalar systems and the kernel agree on.

export const GAMUT_MODES = ['hdr', 'clip', 'map'] as const
export const enum Gamut {
  Hdr = 0,
  Clip = 1,
  Map = 2,
}

export const MAX_FLOAT32 = 3.4028234663852886e38

/** How many colors the kernel's upload buffers hold. */
export const UPLOAD_BUFFER_SIZE = 1024

/** Floats set aside for gradient tables. Its size is fixed, since growing the memory would detach every column. */
export const GRADIENT_ARENA_SIZE = 2 ** 18

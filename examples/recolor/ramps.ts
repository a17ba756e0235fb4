/** The colors of the art: for each material, a ramp from light to dark. */
export const RAMPS = {
  skin: ['#ffd9b3', '#f0ac85', '#c4765f'],
  hair: ['#e08e45', '#a8552c', '#6b2f26'],
  metal: ['#f2f6fa', '#b4c0d1', '#7a86a1', '#4b5270'],
  trim: ['#ffe78f', '#edb03d', '#a8682a'],
  cloth: ['#5c95ff', '#3b6fe0', '#2a4cad', '#1c3078'],
  ground: ['#7fb356', '#4f8547', '#2f5540'],
  leather: ['#8a5a3c', '#54342b'],
  eyes: ['#ffffff', '#1f7a6d'],
  outline: ['#1a1220'],
}

export type Ramps = typeof RAMPS
export type Material = keyof Ramps

export const MATERIALS = Object.keys(RAMPS) as Material[]

/** The cloth's main color, which becomes each hero's base. The other three follow as its shades. */
export const PAINT = RAMPS.cloth[1]

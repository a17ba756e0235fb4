// The soldier's one texture, and its mask. Both come from the same strokes.
import { CanvasTexture, SRGBColorSpace } from 'three'

/** The texture has a square for each of these, side by side. */
export const PARTS = ['body', 'head', 'shield', 'plume', 'steel', 'wood'] as const
export type Part = (typeof PARTS)[number]

const SIZE = 128

/** The cloth is nearly white, so that a team's color shows on it in full. */
const [CLOTH, FOLD] = ['#ffffff', '#c9c9c9']
const [STEEL, DARK_STEEL, GOLD] = ['#d3d9e4', '#6d7588', '#f5c04a']
const [SKIN, BEARD, LEATHER, INK] = ['#f2b48c', '#8a4a22', '#5d3a24', '#201a26']

/** SVG paths in a square of 100. Around the body and the head, the front is at 50. */
const box = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y}h${width}v${height}h${-width}z`
const band = (y: number, height: number): string => box(0, y, 100, height)
const ALL = band(0, 100)

const STROKES: Record<Part, [color: string, path: string][]> = {
  body: [
    [CLOTH, ALL],
    ...[6, 19, 32, 44, 56, 68, 81, 94].map((x): [string, string] => [FOLD, `M${x} 56l2.5 26h-5z`]),
    [DARK_STEEL, band(0, 9)],
    [GOLD, 'M50 17l6 13l-6 13l-6-13z'],
    [LEATHER, band(49, 9)],
    [GOLD, box(46, 47, 8, 13)],
    [GOLD, band(78, 5)],
    [LEATHER, band(83, 17)],
    [INK, box(49, 83, 2, 17)],
  ],
  head: [
    [STEEL, ALL],
    [DARK_STEEL, band(84, 16)],
    [SKIN, box(35, 48, 30, 46)],
    [BEARD, 'M35 72l7 6l8-4l8 4l7-6v28h-30z'],
    [INK, box(41, 57, 3.6, 10) + box(55.4, 57, 3.6, 10)],
    [GOLD, band(42, 8) + box(48.4, 0, 3.2, 66)],
  ],
  shield: [
    [GOLD, ALL],
    [CLOTH, 'M10 9h80v40q0 26-40 41q-40-15-40-41z'],
    [FOLD, 'M50 9h40v40q0 26-40 41z'],
    ['#fff7e6', 'M50 17l7 20l22 6l-22 7l-7 25l-7-25l-22-7l22-6z'],
  ],
  plume: [[CLOTH, ALL]],
  steel: [[STEEL, ALL]],
  wood: [['#a06b3c', ALL]],
}

function paint(styleOf: (color: string) => string): CanvasTexture {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE * PARTS.length, height: SIZE })
  const context = canvas.getContext('2d')!
  context.scale(SIZE / 100, SIZE / 100)
  for (const part of PARTS) {
    for (const [color, path] of STROKES[part]) {
      context.fillStyle = styleOf(color)
      context.fill(new Path2D(path))
    }
    context.translate(100, 0)
  }
  return new CanvasTexture(canvas)
}

export const createMap = () =>
  Object.assign(
    paint((color) => color),
    { colorSpace: SRGBColorSpace },
  )

export const createMask = () => paint((color) => (color === CLOTH || color === FOLD ? 'white' : 'black'))

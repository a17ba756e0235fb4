import { FRAME_COUNT, HEIGHT, LETTERS, PARTS, WIDTH } from './hero.ts'
import { MATERIALS, RAMPS } from './ramps.ts'

const COLOR_OF_LETTER = new Map(
  MATERIALS.flatMap((material) => RAMPS[material].map((color, i) => [LETTERS[material][i], color])),
)

/** The hero's first `count` frames, side by side. */
export function drawAtlas(count = FRAME_COUNT): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH * count, height: HEIGHT })
  const context = canvas.getContext('2d')!

  function stamp(rows: string, left: number, top: number): void {
    for (const [y, row] of rows.trim().split(/\s+/).entries())
      for (let x = 0; x < row.length; x++) {
        context.fillStyle = COLOR_OF_LETTER.get(row[x]) ?? 'transparent'
        context.fillRect(left + x, top + y, 1, 1)
      }
  }

  for (let frame = 0; frame < count; frame++)
    for (const { rows, x, y, dips } of PARTS) stamp(rows, frame * WIDTH + x, y + dips[frame])
  return canvas
}

import { HEIGHT, WIDTH } from './hero.ts'

/** The least and greatest step from one hero to the next, in the art's pixels. */
const ACROSS = { size: WIDTH, least: WIDTH, greatest: WIDTH + 6 }
const DOWN = { size: HEIGHT, least: HEIGHT - 2, greatest: HEIGHT + 2 }

/** How many heroes make a crowd, at a zoom in CSS pixels. A small page settles for fewer. */
const countNeeded = (zoom: number): number => (zoom > 3 ? 32 : 24)

interface Place {
  x: number
  y: number
}

/** Centers as many heroes as fit along one side of the box, up to `most`. */
function spread(length: number, { size, least, greatest }: typeof ACROSS, most: number) {
  const count = Math.max(Math.min(Math.floor((length - size) / least) + 1, Math.floor(most)), 1)
  const step = Math.min(Math.floor((length - size) / Math.max(count - 1, 1)), greatest)
  return { count, step, start: Math.floor((length - size - (count - 1) * step) / 2) }
}

/** Top left corners, from left to right. Every second row is one shorter, and stands in the gaps. */
function listPlaces(width: number, height: number, most: number): Place[] {
  const rows = spread(height, DOWN, Math.sqrt(most))
  const columns = spread(width, ACROSS, most / rows.count)
  const places: Place[] = []
  for (let half = 0; half < 2 * columns.count - 1; half++)
    for (let row = half % 2; row < rows.count; row += 2)
      places.push({
        x: columns.start + Math.floor((half * columns.step) / 2),
        y: rows.start + row * rows.step,
      })
  return places
}

/**
 * Finds the largest `zoom` at which a crowd fits a box of device pixels. It is a whole number, so that all the art's
 * pixels have one size.
 */
export function arrange(width: number, height: number, most: number): { zoom: number; places: Place[] } {
  const smallest = Math.ceil(1.5 * devicePixelRatio)
  for (let zoom = Math.max(Math.floor(height / HEIGHT), smallest); ; zoom--) {
    const places = listPlaces(width / zoom, height / zoom, most)
    if (places.length >= countNeeded(zoom / devicePixelRatio) || zoom === smallest) return { zoom, places }
  }
}

import { CALL_ROWS } from './calls.js'
import { ANIMATION_ROWS, MAIN_ROWS, runFrameRow, SHAPE_ROWS } from './frames.js'
import { RESOURCE_ROWS } from './resources.js'

const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, () => runFrameRow(row)]))

/** For each section of the report, the function that measures each of its rows. */
export const SECTIONS = {
  main: byName(MAIN_ROWS),
  animation: byName(ANIMATION_ROWS),
  shapes: byName(SHAPE_ROWS),
  calls: CALL_ROWS,
  resources: RESOURCE_ROWS,
}

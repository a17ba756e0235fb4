import { CALL_GARBAGE_ROWS } from './call-garbage.js'
import { CALL_ROWS } from './calls.js'
import { ANIMATION_ROWS, LAYER_FRAME_ROWS, MAIN_ROWS, runFrameRow, SHAPE_ROWS } from './frames.js'
import { armyBytes, GAME_ROWS, LAYER_GAME_ROWS } from './games/rows.js'
import { READER_ROWS } from './reader.js'
import { RESOURCE_ROWS } from './resources.js'
import { SAVING_ROWS } from './saving.js'

const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, () => runFrameRow(row)]))

/** For each section of the report, the function that measures each of its rows. */
export const SECTIONS = {
  main: byName(MAIN_ROWS),
  games: GAME_ROWS,
  layers: { ...LAYER_GAME_ROWS, ...byName(LAYER_FRAME_ROWS) },
  animation: byName(ANIMATION_ROWS),
  shapes: byName(SHAPE_ROWS),
  reader: READER_ROWS,
  calls: { ...CALL_ROWS, ...SAVING_ROWS },
  resources: { 'Sent to the GPU, army': armyBytes, ...CALL_GARBAGE_ROWS, ...RESOURCE_ROWS },
}

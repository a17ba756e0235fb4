// Restates the library's constants and memory layout in AssemblyScript, so that each is written down once.
import { BLOCK_SHIFT, BLOCK_SIZE, WHOLE_BLOCK } from '../components/storage/bits.ts'
import {
  FADE_END,
  FROM_LAYER,
  LayerState,
  MAX_LAYERS,
  SwapField,
  WAIT_SLACK,
} from '../components/color-layers.ts'
import { KEEPS_ALPHA } from '../components/color-mix.ts'
import { FLASH_END } from '../components/flash.ts'
import { BATCH_SIZE, PLAN_HEAD_SIZE, PLAN_PAGE_SIZE, PLAN_SPARE_PAGES } from '../components/linear-color.ts'
import { listRegions } from '../components/storage/layout.ts'
import { Wave } from '../components/luminance-shift.ts'
import { ALPHA_ONLY, END_SLACK, PASS_SLACK } from '../components/tweens.ts'
import { GOLDEN_STEP } from '../src/color.ts'
import * as curves from '../src/easing/curves.ts'
import { BEZIER_SEARCH_STEPS, EaseKind, STEP_SLACK } from '../src/easing/easing.ts'
import { Piece, TableHead } from '../src/gradient/table.ts'
import { MAX_LISTS } from '../src/layer/pairs.ts'
import { Blend, GRID_CELLS, LayerField, TABLE_START } from '../src/layer/record.ts'
import { GAMUT_SEARCH_STEPS, GAMUT_TOLERANCE } from '../src/operations/gamut.ts'
import { Arc } from '../src/operations/mix.ts'
import { SPACES } from '../src/spaces/index.ts'
import { HWB_GRAY_SUM } from '../src/spaces/hwb.ts'
import * as lab from '../src/spaces/lab.ts'
import * as oklab from '../src/spaces/oklab.ts'
import { ColorSpace, GRAY_THRESHOLD, NO_CHANNEL } from '../src/spaces/space.ts'
import * as srgb from '../src/spaces/srgb.ts'
import * as xyz from '../src/spaces/xyz.ts'
import { EFFECTS } from '../systems/effects/index.ts'
import { Gamut, GRADIENT_ARENA_SIZE, MAX_FLOAT32, UPLOAD_BUFFER_SIZE } from '../systems/modes.ts'
import { DEFINITIONS } from '../systems/schema.ts'
import { FLAT_RIM, Group, GROUP_COUNT, HALF_OFFSET, MAX_HALF, NEUTRAL } from '../components/surface-groups.ts'
import { layOutRecipe, SPACE_BITS } from './effect-parts.mjs'
import { declareGroupsOf } from './join-effects.mjs'

const REGIONS = listRegions(DEFINITIONS)

const declare = (type, values) =>
  Object.entries(values)
    .filter(([, value]) => typeof value === 'number')
    .map(([name, value]) => `export const ${name}: ${type} = ${value}`)

const namespace = ([name, values]) => [`export namespace ${name} {`, ...declare('i32', values), '}']

const table = (type, name, values) =>
  `export const ${name}: usize = memory.data<${type}>([${values.join(', ')}])`

/** A 3×3 matrix as three vectors. */
const columnsOf = (rows) => [0, 1, 2].flatMap((i) => [rows[i], rows[i + 3], rows[i + 6], 0])

/** The place of each of a group's arrays in the address table; `table` is that of the first. */
function regionsOf(group, relative = false) {
  const first = REGIONS.findIndex((region) => region.group === group)
  const regions = REGIONS.flatMap((region, i) =>
    region.group === group ? [[region.name, relative ? i - first : i]] : [],
  )
  return { table: first, ...Object.fromEntries(regions) }
}

const groups = [...new Set(REGIONS.map((region) => region.group))]

export const contract = [
  ...declare('i32', {
    BLOCK_SHIFT,
    BLOCK_SIZE,
    WHOLE_BLOCK,
    NO_CHANNEL,
    UPLOAD_BUFFER_SIZE,
    GRADIENT_ARENA_SIZE,
  }),
  ...declare('i32', { BEZIER_SEARCH_STEPS, GAMUT_SEARCH_STEPS, GOLDEN_STEP: GOLDEN_STEP | 0 }),
  ...declare('i32', { BATCH_SIZE, PLAN_HEAD_SIZE, PLAN_PAGE_SIZE, PLAN_SPARE_PAGES }),
  ...declare('i32', { REGION_COUNT: REGIONS.length, SPACE_COUNT: SPACES.length, SPACE_BITS }),
  ...declare('i32', {
    ALPHA_ONLY,
    KEEPS_ALPHA,
    MAX_LAYERS,
    MAX_LISTS,
    GRID_CELLS,
    TABLE_START,
    GROUP_COUNT,
    HALF_OFFSET,
  }),
  ...declare('f32', {
    FADE_END,
    FROM_LAYER,
    WAIT_SLACK,
    FLAT_RIM,
    ...srgb,
    ...lab,
    ...curves,
    MAX_FLOAT32,
    MAX_HALF,
  }),
  table('f32', 'NEUTRAL', NEUTRAL.flat()),
  ...declare('f32', { GRAY_THRESHOLD, GAMUT_TOLERANCE, FLASH_END, END_SLACK, PASS_SLACK, STEP_SLACK }),
  ...declare('f32', { HWB_GRAY_SUM, D65_X: xyz.D65[0], D65_Z: xyz.D65[2] }),
  ...Object.entries({ ...xyz, ...oklab })
    .filter(([, value]) => value.length === 9)
    .map(([name, matrix]) => table('f32', name, matrix)),
  ...['LMS_FROM_OKLAB', 'LINEAR_FROM_LMS'].map((name) =>
    table('f32', `${name}_COLUMNS`, columnsOf({ ...oklab }[name])),
  ),
  table(
    'i8',
    'SPACE_PARENTS',
    SPACES.map((space) => (space.parent ?? space).tag),
  ),
  table(
    'i8',
    'SPACE_DEPTHS',
    SPACES.map((space) => space.depth),
  ),
  table(
    'i8',
    'SPACE_HUES',
    SPACES.map((space) => space.hue),
  ),
  table(
    'i8',
    'SPACE_LIGHTNESSES',
    SPACES.map((space) => space.lightness),
  ),
  ...Object.entries({
    Space: ColorSpace,
    Arc,
    Wave,
    EaseKind,
    Family: curves.Family,
    Direction: curves.Direction,
    Gamut,
    Group,
    Piece,
    TableHead,
    Blend,
    LayerField,
    LayerState,
    SwapField,
    ...layOutRecipe(EFFECTS).namespaces,
    ...Object.fromEntries(groups.map((group) => [group, regionsOf(group)])),
    AnyTween: regionsOf('ColorTween', true),
  }).flatMap(namespace),
  declareGroupsOf(EFFECTS),
].join('\n')

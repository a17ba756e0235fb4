// A block of neighbors, such as particles, whose only layer is the same one, faded in and somewhere in its passes.
// The work is cut into short loops that call nothing and test little, which keeps their vectors in registers.
import { idsWithByte } from '../../../kernel/assembly/dispatch'
import {
  Blend,
  BLOCK_SHIFT,
  BLOCK_SIZE,
  ColorLayers,
  END_SLACK,
  Flags,
  Group,
  LayerField,
  LayerState,
  PASS_SLACK,
  WHOLE_BLOCK,
} from '../../../kernel/assembly/generated/contract'
import {
  addressOf,
  cell,
  clearIds,
  doubles,
  floats,
  lowestId,
  mark,
  quadsOf,
  read,
  VECTOR,
  wordOf,
} from '../../../kernel/assembly/memory'
import {
  above,
  all,
  between,
  choose,
  highPair,
  laneMask,
  lowPair,
  lows,
  mul,
  narrow,
  oneMinus,
  only,
  zipLow,
} from '../../../kernel/assembly/vector'
import {
  betweenNodes,
  blendOf,
  field,
  gradientAt,
  isSet,
  neutralOf,
  nodesAt,
  orFromLayer,
  sharesOfCells,
  sumOfOne,
  weakened,
} from './records.as'
import { noteSums, vectorAt } from './show.as'
import { cellOf, durationOf, strengthOf } from './slots.as'

/** Each has a number for each id of the block. */
const SHARES: usize = memory.data(BLOCK_SIZE * sizeof<f32>(), 16)
const WEIGHTS: usize = memory.data(BLOCK_SIZE * sizeof<f32>(), 16)
const NODES: usize = memory.data(BLOCK_SIZE * sizeof<usize>(), 16)
const CELL_SHARES: usize = memory.data(BLOCK_SIZE * sizeof<f32>(), 16)

function inBlock<T>(column: i32, block: i32): usize {
  return cell<T>(addressOf(column), block << BLOCK_SHIFT)
}

/** Those of `ids` that play just this layer, faded in, with a duration and without a wait. */
function findLone(block: i32, ids: i32, layer: i32, record: usize): i32 {
  const layers = inBlock<i32>(ColorLayers.layer0, block)
  const nextLayers = inBlock<i32>(ColorLayers.layer1, block)
  const fades = inBlock<f32>(ColorLayers.fade0, block)
  const durations = inBlock<f32>(ColorLayers.duration0, block)
  const elapseds = inBlock<f64>(ColorLayers.elapsed0, block)
  const wanted = i32x4.splat(layer)
  let lone = 0
  for (let quads = quadsOf(ids); quads; quads &= quads - 1) {
    const place = ctz(quads)
    const misses = v128.or(
      v128.xor(floats(layers, place), wanted),
      v128.or(floats(nextLayers, place), v128.xor(floats(fades, place), all(1))),
    )
    const duration = orFromLayer(floats(durations, place), record, LayerField.Duration)
    const fits = only(i32x4.eq(misses, all(0)), f32x4.lt(duration, all(Infinity)))
    // The sign of a double is in its high half.
    const waits = v128.shuffle<i32>(doubles(elapseds, place), doubles(elapseds, place + 2), 1, 3, 5, 7)
    lone |= i32x4.bitmask(v128.andnot(fits, waits)) << place
  }
  return lone & ids & idsWithByte(ColorLayers.state0, block, LayerState.Playing)
}

function shareOfPair(passes: v128): v128 {
  return f64x2.sub(passes, f64x2.floor(f64x2.add(passes, f64x2.splat(PASS_SLACK))))
}

/** Above 0 in every second pass. */
function oddnessOfPair(passes: v128): v128 {
  const half = f64x2.mul(f64x2.floor(f64x2.add(passes, f64x2.splat(PASS_SLACK))), f64x2.splat(0.5))
  return f64x2.sub(half, f64x2.floor(half))
}

/** Moves `ids` on, fills in their shares and weights, and returns those that are not near their end. */
function advance(block: i32, ids: i32, record: usize, seconds: f64): i32 {
  const elapseds = inBlock<f64>(ColorLayers.elapsed0, block)
  const durations = inBlock<f32>(ColorLayers.duration0, block)
  const strengths = inBlock<f32>(ColorLayers.strength0, block)
  const repeats = isSet(record, LayerField.Repeat)
  const isYoyo = isSet(record, LayerField.Yoyo)
  const passCount = f64x2.splat(<f64>field(record, LayerField.Repeat) + 1)
  const nearEnd = all(2 * PASS_SLACK * (field(record, LayerField.Repeat) + 1))
  const fall = all(isSet(record, LayerField.Holds) ? <f32>Infinity : field(record, LayerField.Fall))
  const step = f64x2.splat(seconds)
  const one = all(1)
  let running = 0
  for (let quads = quadsOf(ids); quads; quads &= quads - 1) {
    const place = ctz(quads)
    const pairs = cell<f64>(elapseds, place)
    let low = step
    let high = step
    if (ids !== WHOLE_BLOCK) {
      const mask = laneMask(ids >> place)
      low = only(v128.shuffle<i32>(mask, mask, 0, 0, 1, 1), step)
      high = only(v128.shuffle<i32>(mask, mask, 2, 2, 3, 3), step)
    }
    v128.store(pairs, (low = f64x2.add(v128.load(pairs), low)))
    v128.store(pairs, (high = f64x2.add(v128.load(pairs, VECTOR), high)), VECTOR)
    const duration = orFromLayer(floats(durations, place), record, LayerField.Duration)
    low = f64x2.div(low, lowPair(duration))
    high = f64x2.div(high, highPair(duration))
    const passesLeft = narrow(f64x2.sub(passCount, low), f64x2.sub(passCount, high))
    let shares = repeats ? narrow(shareOfPair(low), shareOfPair(high)) : narrow(low, high)
    if (isYoyo)
      shares = choose(above(narrow(oddnessOfPair(low), oddnessOfPair(high)), 0), oneMinus(shares), shares)
    const strength = orFromLayer(floats(strengths, place), record, LayerField.Strength)
    const fade = between(mul(mul(passesLeft, duration), fall), all(0), one)
    v128.store(cell<f32>(SHARES, place), between(shares, all(0), one))
    v128.store(cell<f32>(WEIGHTS, place), mul(fade, between(strength, all(0), one)))
    running |= i32x4.bitmask(f32x4.ge(passesLeft, nearEnd)) << place
  }
  return running & ids
}

/** Holds those of `ids` that have run through their only pass, as a pooled particle does. Returns them. */
function hold(block: i32, ids: i32, record: usize): i32 {
  let held = 0
  for (; ids; ids &= ids - 1) {
    const id = lowestId(block, ids)
    const elapsed = cellOf<f64>(ColorLayers.elapsed0, 0, id)
    const duration = durationOf(0, id, record)
    if (!(load<f64>(elapsed) >= duration * END_SLACK)) continue
    if (load<f64>(elapsed) > duration) store<f64>(elapsed, duration)
    store<u8>(cellOf<u8>(ColorLayers.state0, 0, id), LayerState.JustHeld)
    store<f32>(cell<f32>(SHARES, ctz(ids)), 1)
    v128.store32_lane(cell<f32>(WEIGHTS, ctz(ids)), strengthOf(0, id, record), 0)
    held |= ids & -ids
  }
  mark(ColorLayers.ended, block, held)
  clearIds(ColorLayers.moving, block, held)
  return held
}

function weightAt(place: i32): v128 {
  return v128.load32_splat(cell<f32>(WEIGHTS, place))
}

function storeFactor(vectors: usize, neutral: v128, place: i32): v128 {
  const color = betweenNodes(read<usize>(NODES, place), v128.load32_splat(cell<f32>(CELL_SHARES, place)))
  const factor = weakened(neutral, color, weightAt(place))
  v128.store(cell<v128>(vectors, place), factor)
  return factor
}

/** Factors or turns for a whole block, as of particles. Returns the ids that fell into a gap of the grid. */
function storeFactors(vectors: usize, record: usize, neutral: v128): i32 {
  let gaps = 0
  for (let place = 0; place < BLOCK_SIZE; place += 4) {
    v128.store(cell<usize>(NODES, place), nodesAt(record, floats(SHARES, place)))
    v128.store(cell<f32>(CELL_SHARES, place), sharesOfCells(floats(SHARES, place)))
  }
  for (let place = 0; place < BLOCK_SIZE; place += 4) {
    const first = zipLow(storeFactor(vectors, neutral, place), storeFactor(vectors, neutral, place + 1))
    const reds = lows(
      first,
      zipLow(storeFactor(vectors, neutral, place + 2), storeFactor(vectors, neutral, place + 3)),
    )
    gaps |= i32x4.bitmask(f32x4.ne(reds, reds)) << place
  }
  return gaps
}

/** Moves those of `ids` on that are such a case, and sums them up unless they have `arrived`. Returns them all. */
export function sumLoneLayers(
  block: i32,
  ids: i32,
  layer: i32,
  record: usize,
  seconds: f64,
  endsLayers: bool,
): i32 {
  const blend = blendOf(record)
  if (blend === Blend.Mix || blend > Blend.Fill) return 0
  const turns = blend === Blend.Turn
  const covers = blend > Blend.Multiply
  const set = turns ? ColorLayers.recolored : covers ? ColorLayers.covered : ColorLayers.multiplied
  // An entity that has just lost other layers takes the general way once.
  const others =
    wordOf(ColorLayers.swapping, block) |
    wordOf(turns ? ColorLayers.pulled : ColorLayers.recolored, block) |
    wordOf(covers ? ColorLayers.rimmed : ColorLayers.covered, block) |
    (blend === Blend.Multiply ? 0 : wordOf(ColorLayers.multiplied, block))
  const lone = findLone(block, ids & ~others, layer, record)
  let running = advance(block, lone, record, seconds)
  if (endsLayers && isSet(record, LayerField.Holds) && !isSet(record, LayerField.Repeat))
    running |= hold(block, lone ^ running, record)
  const vectors = inBlock<v128>(
    turns ? ColorLayers.turns : covers ? ColorLayers.covers : ColorLayers.factors,
    block,
  )
  const hasGradient = isSet(record, LayerField.HasGradient)
  let rest = running
  if (lone === WHOLE_BLOCK && !covers && hasGradient) rest &= storeFactors(vectors, record, neutralOf(blend))
  for (; rest; rest &= rest - 1) {
    const place = ctz(rest)
    const color = hasGradient
      ? gradientAt(record, read<f32>(SHARES, place))
      : floats(record, LayerField.Color)
    v128.store(cell<v128>(vectors, place), sumOfOne(blend, color, weightAt(place)))
  }
  const newcomers = running & ~wordOf(set, block)
  for (rest = turns ? newcomers : 0; rest; rest &= rest - 1)
    v128.store(vectorAt(ColorLayers.pulls, lowestId(block, rest)), all(0))
  // The general code knows how the time rounds near an end.
  mark(ColorLayers.arrived, block, lone ^ running)
  noteSums(1 << (turns ? Group.Turn : covers ? Group.Cover : Group.Factor), block, lone)
  mark(Flags.dirty, block, newcomers)
  mark(set, block, running)
  return lone
}

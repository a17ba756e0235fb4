// Conversions of the batch's color. They mirror src/spaces, which explains the formulas.
import {
  angleOf,
  cosine,
  cubeRoot,
  decodeFar,
  decodeNear,
  ENCODED_REACH,
  encodeFar,
  encodeNear,
  LINEAR_REACH,
  sine,
  toTurns,
} from './approximations'
import { batchEnd, get, LANE_BYTES, put } from './batch'
import { C0, C1, C2, channel, peek, putColor, take } from './color'
import { noteFaintHues, noteFragileCones, SURELY_GRAY } from './fragile'
import * as K from './generated/contract'
import { Space } from './generated/contract'
import { hexagonToSrgb, srgbToHexagon } from './hexagon'
import { read, VECTOR } from './memory'
import {
  above,
  add,
  all,
  below,
  choose,
  cube,
  dot,
  greatest,
  magnitude,
  mul,
  plus,
  scale,
  square,
  sub,
  unless,
} from './vector'

/** The chroma, as a share of the lightness, from which on a hue's error stays below half of our promise in any mix. */
const SURE_OKLCH_CHROMA: f32 = 0.004
const SURE_LCH_CHROMA: f32 = 0.01

export function parentOf(space: i32): i32 {
  return read<i8>(K.SPACE_PARENTS, space)
}

export function hueOf(space: i32): i32 {
  return read<i8>(K.SPACE_HUES, space)
}

export function lightnessOf(space: i32): i32 {
  return read<i8>(K.SPACE_LIGHTNESSES, space)
}

export function convert(from: i32, to: i32): void {
  if (from === to) return
  if (read<i8>(K.SPACE_DEPTHS, from) >= read<i8>(K.SPACE_DEPTHS, to)) {
    toParent(from)
    convert(parentOf(from), to)
  } else {
    convert(from, parentOf(to))
    fromParent(to)
  }
}

function toParent(space: i32): void {
  if (space === Space.Srgba) for (let i = 0; i < 3; i++) decode(i)
  else if (space === Space.Oklaba) oklabToLinear()
  else if (space === Space.Xyza) transform(K.LINEAR_FROM_XYZ)
  else if (space === Space.Laba) labToXyz()
  else if (parentOf(space) === Space.Srgba) hexagonToSrgb(space)
  else fromPolar()
}

function fromParent(space: i32): void {
  if (space === Space.Srgba) for (let i = 0; i < 3; i++) encode(i)
  else if (space === Space.Oklaba) linearToOklab()
  else if (space === Space.Xyza) transform(K.XYZ_FROM_LINEAR)
  else if (space === Space.Laba) xyzToLab()
  else if (parentOf(space) === Space.Srgba) srgbToHexagon(space)
  else toPolar(space === Space.Lcha ? SURE_LCH_CHROMA : SURE_OKLCH_CHROMA)
}

/** Kept for the rare values beyond a polynomial's reach. They get a second loop, so that the first has no branch. */
const INPUTS: usize = memory.data(LANE_BYTES, 64)

function decode(index: i32): void {
  const row = take(index)
  const result = channel(C0, index)
  let largest = all(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const encoded = get(row, at)
    largest = greatest(largest, magnitude(encoded))
    put(result, at, decodeNear(encoded))
    put(INPUTS, at, encoded)
  }
  if (!v128.any_true(above(largest, ENCODED_REACH))) return
  for (let at: usize = 0; at < batchEnd; at += VECTOR) {
    const isFar = above(magnitude(get(INPUTS, at)), ENCODED_REACH)
    if (v128.any_true(isFar)) put(result, at, choose(isFar, decodeFar(get(INPUTS, at)), get(result, at)))
  }
}

function encode(index: i32): void {
  const row = take(index)
  const result = channel(C0, index)
  let largest = all(0)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const linear = get(row, at)
    largest = greatest(largest, magnitude(linear))
    put(result, at, encodeNear(linear))
    put(INPUTS, at, linear)
  }
  if (!v128.any_true(above(largest, LINEAR_REACH))) return
  for (let at: usize = 0; at < batchEnd; at += VECTOR) {
    const isFar = above(magnitude(get(INPUTS, at)), LINEAR_REACH)
    if (v128.any_true(isFar)) put(result, at, choose(isFar, encodeFar(get(INPUTS, at)), get(result, at)))
  }
}

function putProduct(at: usize, matrix: usize, x: v128, y: v128, z: v128): void {
  putColor(at, dot(matrix, 0, x, y, z), dot(matrix, 1, x, y, z), dot(matrix, 2, x, y, z))
}

export function transform(matrix: usize): void {
  const xs = take(0)
  const ys = take(1)
  const zs = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    putProduct(at, matrix, get(xs, at), get(ys, at), get(zs, at))
  }
}

/** The cube root of one cone's response. The first column of this matrix is all ones. */
function coneRoot(row: i32, lightness: v128, a: v128, b: v128): v128 {
  const weights = K.LMS_FROM_OKLAB + row * 3 * sizeof<f32>()
  return add(lightness, add(mul(v128.load32_splat(weights, 4), a), mul(v128.load32_splat(weights, 8), b)))
}

function oklabToLinear(): void {
  const lightnesses = take(0)
  const aRow = take(1)
  const bRow = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const lightness = get(lightnesses, at)
    const a = get(aRow, at)
    const b = get(bRow, at)
    const long = cube(coneRoot(0, lightness, a, b))
    const medium = cube(coneRoot(1, lightness, a, b))
    const short = cube(coneRoot(2, lightness, a, b))
    putProduct(at, K.LINEAR_FROM_LMS, long, medium, short)
  }
}

function linearToOklab(): void {
  transform(K.LMS_FROM_LINEAR)
  noteFragileCones()
  for (let i = 0; i < 3; i++) takeCubeRoots(channel(C0, i))
  transform(K.OKLAB_FROM_LMS)
}

function takeCubeRoots(lanes: usize): void {
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) put(lanes, at, cubeRoot(get(lanes, at)))
}

/** Roots are counted from `LAB_OFFSET`, their value at black: beside it, float32 would round dark grays to colors. */
function expandLab(root: v128): v128 {
  return choose(
    above(root, K.LAB_KNEE - K.LAB_OFFSET),
    cube(plus(root, K.LAB_OFFSET)),
    scale(root, 1 / K.LAB_SLOPE),
  )
}

function labToXyz(): void {
  const lightnesses = take(0)
  const aRow = take(1)
  const bRow = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const y = scale(get(lightnesses, at), 1 / K.LAB_LIGHTNESS_SCALE)
    const x = add(y, scale(get(aRow, at), 1 / K.LAB_A_SCALE))
    const z = sub(y, scale(get(bRow, at), 1 / K.LAB_B_SCALE))
    putColor(at, scale(expandLab(x), K.D65_X), expandLab(y), scale(expandLab(z), K.D65_Z))
  }
}

function compressLab(index: i32, white: f32): void {
  const row = take(index)
  const lanes = channel(C0, index)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const share = scale(get(row, at), 1 / white)
    const isCurved = above(share, K.LAB_KNEE * K.LAB_KNEE * K.LAB_KNEE)
    put(lanes, at, choose(isCurved, plus(cubeRoot(share), -K.LAB_OFFSET), scale(share, K.LAB_SLOPE)))
  }
}

function xyzToLab(): void {
  compressLab(0, K.D65_X)
  compressLab(1, 1)
  compressLab(2, K.D65_Z)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const y = get(C1, at)
    const lightness = scale(y, K.LAB_LIGHTNESS_SCALE)
    putColor(
      at,
      lightness,
      scale(sub(get(C0, at), y), K.LAB_A_SCALE),
      scale(sub(y, get(C2, at)), K.LAB_B_SCALE),
    )
  }
}

function fromPolar(): void {
  const chromas = take(1)
  const hues = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const chroma = get(chromas, at)
    const turns = toTurns(get(hues, at))
    put(C1, at, mul(chroma, cosine(turns)))
    put(C2, at, mul(chroma, sine(turns)))
  }
}

function toPolar(sureChroma: f32): void {
  const lightnesses = peek(0)
  const aRow = take(1)
  const bRow = take(2)
  for (let at: usize = 0, end = batchEnd; at < end; at += VECTOR) {
    const a = get(aRow, at)
    const b = get(bRow, at)
    const chroma = f32x4.sqrt(add(square(a), square(b)))
    noteFaintHues(at, chroma, all(SURELY_GRAY), scale(get(lightnesses, at), sureChroma))
    put(C1, at, chroma)
    put(C2, at, unless(below(chroma, K.GRAY_THRESHOLD), angleOf(a, b)))
  }
}

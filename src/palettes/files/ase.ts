// Adobe Swatch Exchange: a list of blocks, each a color or the start or end of a group.
import { describe } from '../../checks.ts'
import { atOffset, ByteReader } from './byte-reader.ts'
import {
  addSwatch,
  createPalette,
  fromCmyk,
  fromLab,
  fromRgb,
  type Palette,
  refuseAt,
  type Swatch,
} from './palette.ts'

const enum Block {
  Color = 1,
  GroupStart = 0xc001,
  GroupEnd = 0xc002,
}

/** How far the rounding of the program that wrote a file may carry a channel past its range. */
const SLACK = 1e-3
const MAX_LAB_AXIS = 128

export function readAse(bytes: Uint8Array): Palette {
  const reader = new ByteReader(bytes, 'big-endian')
  if (reader.tag() !== 'ASEF') refuseAt(reader, 'an Adobe .ase file starts with "ASEF"')
  const version = reader.u16()
  if (version !== 1) refuseAt(reader, `the version must be 1, but is ${version}`)
  reader.skip(2) // The minor version.

  const palette = createPalette()
  for (let blocks = reader.u32(); blocks > 0; blocks--) {
    const start = reader.offset
    const type: Block = reader.u16()
    if (type !== Block.Color && type !== Block.GroupStart && type !== Block.GroupEnd) {
      refuseAt(reader, `a block must be a color or a group, but has the type ${Number(type)}`)
    }
    const end = reader.u32() + reader.offset
    if (type === Block.Color) {
      const name = reader.name(reader.u16())
      addSwatch(palette, reader, readColor(reader), name)
      if (reader.offset > end) refuseAt(atOffset(start), 'the block is too short for its color')
    }
    reader.skip(end - reader.offset)
  }
  return palette
}

function readColor(reader: ByteReader): Swatch {
  const share = (): number => snapToByte(readChannel(reader, 0, 1))
  const axis = (): number => readChannel(reader, -MAX_LAB_AXIS, MAX_LAB_AXIS) / 100
  const model = reader.tag()
  switch (model.toUpperCase()) {
    case 'RGB ':
      return fromRgb(share(), share(), share())
    case 'CMYK':
      return fromCmyk([share(), share(), share(), share()])
    case 'LAB ':
      return fromLab(share(), axis(), axis())
    case 'GRAY': {
      const level = share()
      return fromRgb(level, level, level)
    }
    default:
      return refuseAt(reader, `a color must be RGB, CMYK, LAB or Gray, but is ${describe(model)}`)
  }
}

function readChannel(reader: ByteReader, min: number, max: number): number {
  const value = reader.f32()
  if (value >= min - SLACK && value <= max + SLACK) return value
  return refuseAt(reader, `a channel must be from ${min} to ${max}, but is ${value}`)
}

/** Undoes the float32 rounding of a byte, so that a palette has the same numbers in every format. */
function snapToByte(value: number): number {
  const nearest = Math.round(value * 255) / 255
  return Math.fround(nearest) === value ? nearest : value
}

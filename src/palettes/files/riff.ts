// Microsoft's .pal: a RIFF file whose "data" chunk holds red, green, blue and a byte of flags for each color.
import { describe } from '../../checks.ts'
import { ByteReader } from './byte-reader.ts'
import { addSwatch, createPalette, fromBytes, type Palette, refuseAt } from './palette.ts'

export function readRiff(bytes: Uint8Array): Palette {
  const reader = new ByteReader(bytes, 'little-endian')
  reader.skip(8) // "RIFF" and the size of the file.
  const kind = reader.tag()
  if (kind !== 'PAL ') refuseAt(reader, `a RIFF palette has the type "PAL ", but this has ${describe(kind)}`)
  while (reader.tag() !== 'data') {
    const size = reader.u32()
    reader.skip(size + (size % 2))
  }
  reader.skip(6) // The size of the chunk, and a version.

  const palette = createPalette()
  for (let count = reader.u16(); count > 0; count--) {
    const [red, green, blue] = reader.bytes(4)
    addSwatch(palette, reader, fromBytes([red, green, blue]))
  }
  return palette
}

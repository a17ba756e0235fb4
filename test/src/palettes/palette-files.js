// Writers for the binary palette formats.

export const u16 = (value) => [(value >> 8) & 255, value & 255]
export const u32 = (value) => [...u16(value >>> 16), ...u16(value)]
export const ascii = (text) => [...Buffer.from(text, 'latin1')]

const f32 = (value) => [...Buffer.from(Float32Array.of(value).buffer).swap32()]
const utf16 = (name) => [...Buffer.from(`${name}\0`, 'utf16le').swap16()]
const block = (type, body) => [...u16(type), ...u32(body.length), ...body]

export const aseColor = (name, model, ...channels) =>
  block(1, [...u16(name.length + 1), ...utf16(name), ...ascii(model), ...channels.flatMap(f32), ...u16(2)])

export const aseGroup = (name, ...colors) => [
  block(0xc001, [...u16(name.length + 1), ...utf16(name)]),
  ...colors,
  block(0xc002, []),
]

export const ase = (blocks) =>
  Uint8Array.from([ascii('ASEF'), u16(1), u16(0), u32(blocks.length), ...blocks].flat())

/** A swatch is a name, a space and up to four words. */
export function aco(versions, swatches) {
  const entry = (version, [name, space, ...words]) => [
    ...[space, ...words, 0, 0, 0].slice(0, 5).flatMap(u16),
    ...(version === 2 ? [...u32(name.length + 1), ...utf16(name)] : []),
  ]
  return Uint8Array.from(
    versions.flatMap((version) => [
      ...u16(version),
      ...u16(swatches.length),
      ...swatches.flatMap((swatch) => entry(version, swatch)),
    ]),
  )
}

export function riff(rows, before = []) {
  const chunk = (tag, body) => [...ascii(tag), ...u32(body.length).toReversed(), ...body]
  const data = [0, 3, ...u16(rows.length).toReversed(), ...rows.flatMap((row) => [...row, 4])]
  return Uint8Array.from(chunk('RIFF', [...ascii('PAL '), ...before, ...chunk('data', data)]))
}

import type { TypedArray } from 'three'
import type { Kernel } from '../../kernel/kernel.ts'
import { UPLOAD_BUFFER_SIZE } from '../../modes.ts'
import { RGB } from './attribute-writer.ts'
import { type Direct, touchAlphas } from './direct.ts'
import { obtain } from '../obtain.ts'

/** A stretch of an array, and as much of one of the kernel's upload buffers. */
type Piece = readonly [inArray: TypedArray, inKernel: TypedArray]

/** By buffer, then by array. A view made for each copy would be garbage. */
const piecesByBuffer = /* @__PURE__ */ new WeakMap<TypedArray, WeakMap<TypedArray, Piece[]>>()

const createCache = (): WeakMap<TypedArray, Piece[]> => new WeakMap()
const createList = (): Piece[] => []

/** Copies the array's piece number `i` into the buffer. */
function load(buffer: TypedArray, array: TypedArray, i: number): Piece {
  const pieces = obtain(obtain(piecesByBuffer, buffer, createCache), array, createList)
  if (!pieces[i]) {
    const inArray = array.subarray(i * buffer.length, (i + 1) * buffer.length)
    pieces[i] = [inArray, buffer.subarray(0, inArray.length)]
  }
  buffer.set(pieces[i][0])
  return pieces[i]
}

const save = (piece: Piece): void => piece[0].set(piece[1])

/**
 * The block copy for seats in any order. Each piece of the attributes visits the kernel, which fills in the seats
 * whose owners are `changed` and clears that flag. All else comes back as it was. Returns how many it wrote.
 */
export function gatherSeats(kernel: Kernel, direct: Direct, idLimit: number): number {
  const { owners, colors, alphas } = direct
  // The kernel knows packed colors only.
  if (direct.stride !== RGB) return 0
  let count = 0
  for (let i = 0, start = 0; start < owners.length; i++, start += UPLOAD_BUFFER_SIZE) {
    const end = start + load(kernel.uploadOwners, owners, i)[0].length
    const rgb = load(kernel.uploadBuffer, colors!.array, i)
    const rgba = alphas && load(kernel.uploadAlphas, alphas.array, i)
    const written = kernel.run.gatherColors(end - start, idLimit, !!rgba)
    if (written === 0) continue
    count += written
    save(rgb)
    colors!.ranges.touch(start * RGB, end * RGB)
    if (!rgba || !kernel.run.foundNewAlpha()) continue
    save(rgba)
    touchAlphas(direct, start, end)
  }
  return count
}

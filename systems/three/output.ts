import { Color, ColorManagement, LinearSRGBColorSpace } from 'three'
import type { Channels } from '../../src/spaces/space.ts'
import { srgb } from '../../src/spaces/srgb.ts'
import { MAX_FLOAT32 } from '../modes.ts'
import { RGB } from './write/attribute-writer.ts'
import { checkSupported } from './compat/releases.ts'

const scratch = /* @__PURE__ */ new Color()

/** Turns linear sRGB into the numbers that three.js expects. */
export class Output {
  /** Whether `convert` has nothing to do. */
  isPlain = true
  space: string = LinearSRGBColorSpace
  readonly encodes: boolean

  constructor(encodes: boolean) {
    this.encodes = encodes
  }

  /** Follows three's working color space, and tells whether it has changed. */
  refresh(): boolean {
    const before = this.space
    const space = ColorManagement.enabled ? ColorManagement.workingColorSpace : LinearSRGBColorSpace
    if (space !== LinearSRGBColorSpace) checkSupported('A working color space other than linear sRGB')
    this.space = space
    this.isPlain = !this.encodes && this.space === LinearSRGBColorSpace
    return this.space !== before
  }

  /** In place. The channels stay finite, and 0 or more. */
  convert(color: Channels): void {
    if (this.space !== LinearSRGBColorSpace) {
      ColorManagement.convert(scratch.fromArray(color), LinearSRGBColorSpace, this.space).toArray(color)
      for (let i = 0; i < RGB; i++) color[i] = Math.min(Math.max(color[i], 0), MAX_FLOAT32)
    }
    if (this.encodes) srgb.fromParent(color)
  }
}

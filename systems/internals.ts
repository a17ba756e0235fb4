import { refuse } from '../src/checks.ts'
import type { Frame } from './frame.ts'
import type { ColorPlugin } from './plugin-types.ts'

const frames = /* @__PURE__ */ new WeakMap<object, Frame>()

export function register(colors: ColorPlugin, frame: Frame): void {
  frames.set(colors, frame)
}

/** The inside of a plugin, for the uploader and the overlay. */
export function frameOf(colors: ColorPlugin): Frame {
  return frames.get(colors) ?? refuse('colors', 'the result of createColorPlugin', colors)
}

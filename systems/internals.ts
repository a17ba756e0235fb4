import { refuse } from '../src/checks.ts'
import type { Parts } from './parts.ts'
import type { ColorPlugin } from './plugin/plugin-types.ts'

const partsByPlugin = /* @__PURE__ */ new WeakMap<object, Parts>()

export function register(colors: ColorPlugin, parts: Parts): void {
  partsByPlugin.set(colors, parts)
}

export function partsOf(colors: ColorPlugin): Parts {
  return partsByPlugin.get(colors) ?? refuse('colors', 'the result of createColorPlugin', colors)
}

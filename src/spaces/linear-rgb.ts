import { defineSpace } from './space.ts'

const unchanged = (): void => {}

/** Linear-light sRGB: what renderers compute with, and the root of all conversions. */
export const linearRgb = defineSpace({
  name: 'LinearRgba',
  channels: ['red', 'green', 'blue'],
  parent: undefined,
  toParent: unchanged,
  fromParent: unchanged,
})

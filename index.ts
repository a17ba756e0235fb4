export { Color } from './src/color.ts'
export type { ColorIn, ColorInput, ColorJson, ColorModel, MixOptions } from './src/color-types.ts'
export { easing, type Easing, type EasingName } from './src/easing/easing.ts'
export { Gradient } from './src/gradient/gradient.ts'
export type { GradientJson, GradientOptions, GradientStop } from './src/gradient/gradient-types.ts'
export type { HueArc } from './src/operations/mix.ts'
export { ColorSpace, type ColorSpaceName } from './src/spaces/space.ts'
export * from './src/toolkit/index.ts'
export type { ColorComponent, ColorComponents } from './components/index.ts'
export type {
  InterpolationOptions,
  ColorPluginOptions,
  FlashOptions,
  PlaybackOptions,
  PulseOptions,
  TweenOptions,
} from './systems/options.ts'
export { createColorPlugin } from './systems/plugin.ts'
export type { ColorPlugin } from './systems/plugin-types.ts'
export { createTimeline } from './systems/timeline/create-timeline.ts'
export type { TimelineStepOptions, Timeline, TimelineOptions } from './systems/timeline/timeline-types.ts'

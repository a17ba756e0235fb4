// First, so that bundlers put the kernel's text at one end. In the middle it costs the code around it 1 kB in gzip.
import './systems/kernel/generated/binary.ts'
export { Color } from './src/color.ts'
export type { ColorIn, ColorInput, ColorJson, ColorModel, MixOptions } from './src/color-types.ts'
export { easing, type Easing, type EasingName } from './src/easing/easing.ts'
export { Gradient } from './src/gradient/gradient.ts'
export type { GradientJson, GradientOptions, GradientStop } from './src/gradient/gradient-types.ts'
export { ColorLayer } from './systems/effects/layers/color-layer.ts'
export { defineLayers } from './systems/effects/layers/define-layers.ts'
export type { ColorLayerJson, ColorLayerOptions, PlayLayerOptions } from './src/layer/layer-types.ts'
export type { HueArc } from './src/operations/mix.ts'
export { ColorSpace, type ColorSpaceName } from './src/spaces/space.ts'
export * from './src/toolkit/index.ts'
export type {
  InterpolationOptions,
  ColorPluginOptions,
  FlashOptions,
  PlaybackOptions,
  PulseOptions,
  TweenOptions,
} from './systems/options.ts'
export { createColorPlugin } from './systems/plugin/plugin.ts'
export type { ColorComponent, ColorComponents, ColorPlugin } from './systems/plugin/plugin-types.ts'
export { type ColorReader, createColorReader } from './systems/reader/color-reader.ts'
export { createTimeline } from './systems/animation/timeline/create-timeline.ts'
export type {
  TimelineStepOptions,
  Timeline,
  TimelineOptions,
} from './systems/animation/timeline/timeline-types.ts'
export { decodeColors, type DecodeColorsOptions } from './systems/saving/decode.ts'
export { encodeColors, type EncodeColorsOptions } from './systems/saving/encode.ts'
export { type ColorTracker, createColorTracker } from './systems/saving/tracker.ts'

// A layer's swatch. It comes from the baked numbers, which are what a frame shows.
import { Turn } from '../../../components/surface-groups.ts'
import { Color } from '../../../src/color.ts'
import { Pair } from '../../../src/layer/pairs.ts'
import type { Settings } from '../../../src/layer/read-layer.ts'
import { type BakedLayer, Blend, LayerField } from '../../../src/layer/record.ts'
import { createChannels } from '../../../src/spaces/space.ts'
import type { Strip } from '../facts/fields.ts'
import { formatColor, formatCount } from '../facts/format.ts'

const SAMPLES = 48

/** Stands in for the entity where a blend has no color of its own. Any turn of its hue stays within sRGB. */
const SPECIMEN = /* @__PURE__ */ Color.oklch(0.72, 0.12, 40)

const strips = /* @__PURE__ */ new WeakMap<BakedLayer, Strip>()

function turnSpecimen(turn: Float64Array): Color {
  const { lightness, a, b } = SPECIMEN.to('Oklaba')
  const [real, imaginary] = [Turn.Real, Turn.Imaginary].map((at) => turn[at] * turn[Turn.LastChroma])
  return Color.oklab(lightness, a * real - b * imaginary, b * real + a * imaginary).lighter(turn[Turn.Lift])
}

function showPairs(pairs: Float32Array): Strip {
  const count = pairs.length / Pair.Size
  const list = (at: number): Color[] =>
    Array.from({ length: count }, (_, i) =>
      Color.fromArray('Oklaba', pairs.subarray(i * Pair.Size + at).slice(0, 3)),
    )
  return {
    before: list(Pair.From),
    colors: list(Pair.To),
    label: `swaps ${formatCount(count)} ${count === 1 ? 'color' : 'colors'}`,
  }
}

function showPass(baked: BakedLayer, { color: own }: Settings): Strip {
  const blend = baked.record[LayerField.Blend]
  const channels = createChannels()
  const colors = Array.from({ length: baked.record[LayerField.HasGradient] ? SAMPLES : 1 }, (_, i) => {
    baked.sample({ value: i / (SAMPLES - 1) }, channels)
    // The stops of a gradient may be beyond float32.
    if (!channels.every(Number.isFinite)) return Color.NONE
    if (blend === Blend.Turn) return turnSpecimen(channels)
    return Color.fromArray(blend === Blend.Mix ? 'Oklaba' : 'LinearRgba', channels)
  })
  const ends = colors.length > 1 ? `${colors[0].toHex()} to ${colors.at(-1)!.toHex()}` : colors[0].toHex()
  if (blend === Blend.Turn)
    return { before: [SPECIMEN], colors, label: `${SPECIMEN.toHex()} becomes ${ends}` }
  return { colors, isRing: blend === Blend.Rim, label: own instanceof Color ? formatColor(own) : ends }
}

/** The layer at full strength, through one pass. */
export function stripOf(baked: BakedLayer, settings: Settings): Strip {
  if (!strips.has(baked)) strips.set(baked, baked.pairs ? showPairs(baked.pairs) : showPass(baked, settings))
  return strips.get(baked)!
}

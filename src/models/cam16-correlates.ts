// Li et al., "Comprehensive color solutions: CAM16, CAT16, and CAM16-UCS" (2017): the steps for one color.
import { RADIANS_PER_DEGREE } from '../math.ts'
import { D65 } from '../spaces/xyz.ts'
import type { Triple } from './model.ts'
import { invert, multiply } from './vectors.ts'
import { responsesOf, type Scene, SIGNALS_FROM_RESPONSES, xyzOfResponses } from './viewing-conditions.ts'

export type Correlates = [
  lightness: number,
  chroma: number,
  hue: number,
  brightness: number,
  colorfulness: number,
  saturation: number,
]

/** The correlates that tell how light a color is (J, Q), and how vivid (C, M, s). */
export type LightCorrelate = 'lightness' | 'brightness'
export type VividCorrelate = 'chroma' | 'colorfulness' | 'saturation'

const SCALE = 100
const CHROMA_EXPONENT = 0.9
const RESPONSE_FLOOR = 0.305
/** Below this, the opponent signals of a fully adapted gray are rounding. */
const GRAY_SIGNAL = 1e-9
/** The inverse has a pole at chromas far beyond those of any light. It stops at this share of the way there. */
const MAX_SHARE_OF_POLE = 0.75

const RESPONSES_FROM_SIGNALS = /* @__PURE__ */ invert(SIGNALS_FROM_RESPONSES)

const signalsOf = (color: Readonly<Triple>, scene: Scene): Triple =>
  multiply(SIGNALS_FROM_RESPONSES, responsesOf(color, scene))

const hueOf = ([, a, b]: Triple): number => (Math.hypot(a, b) < GRAY_SIGNAL ? 0 : Math.atan2(b, a))

/** How strongly a hue, in radians, turns opponent signals into chroma. */
const hueGain = (angle: number, scene: Scene): number => (scene.induction * (Math.cos(angle + 2) + 3.8)) / 4

/** The weighted sum of the responses is the achromatic signal less this. */
const opponentShare = (a: number, b: number): number => (11 * a + 108 * b) / 23

export function correlatesOf(color: Triple, scene: Scene): Correlates {
  const signals = signalsOf(color, scene)
  const [achromatic, a, b] = signals
  // Black takes the hue of the grays, so that a mix of black and white stays gray.
  if (achromatic <= 0) return [0, 0, hueOf(signalsOf(D65, scene)) / RADIANS_PER_DEGREE, 0, 0, 0]
  const angle = hueOf(signals)
  const radius = Math.hypot(a, b)
  const total = achromatic + RESPONSE_FLOOR - opponentShare(a, b)
  const strength = radius < GRAY_SIGNAL || total <= 0 ? 0 : (hueGain(angle, scene) * radius) / total
  const root = (achromatic / scene.whiteSignal) ** (scene.lightnessExponent / 2)
  const chroma = strength ** CHROMA_EXPONENT * scene.chromaScale * root
  const brightness = root * scene.whiteBrightness
  const colorfulness = chroma * scene.colorfulnessScale
  const saturation = brightness === 0 ? 0 : SCALE * Math.sqrt(colorfulness / brightness)
  return [SCALE * root ** 2, chroma, angle / RADIANS_PER_DEGREE, brightness, colorfulness, saturation]
}

/** Any of the six partial forms → √(J / 100), chroma, hue. Negative correlates count as 0. */
export function toCommonForm(
  tuple: readonly number[],
  light: LightCorrelate,
  vivid: VividCorrelate,
  scene: Scene,
): Triple {
  const lightValue = Math.max(tuple[0], 0)
  const vividValue = Math.max(tuple[1], 0)
  const root = light === 'lightness' ? Math.sqrt(lightValue / SCALE) : lightValue / scene.whiteBrightness
  if (vivid === 'chroma') return [root, vividValue, tuple[2]]
  const colorfulness =
    vivid === 'colorfulness' ? vividValue : (vividValue / SCALE) ** 2 * root * scene.whiteBrightness
  return [root, colorfulness / scene.colorfulnessScale, tuple[2]]
}

export function xyzOfCommonForm([root, chroma, hue]: Triple, scene: Scene): Triple {
  if (root === 0) return [0, 0, 0]
  const angle = hue * RADIANS_PER_DEGREE
  const cos = Math.cos(angle)
  const sin = Math.sin(angle)
  const achromatic = scene.whiteSignal * root ** (2 / scene.lightnessExponent)
  const strength = (chroma / (root * scene.chromaScale)) ** (1 / CHROMA_EXPONENT)
  const lean = opponentShare(cos, sin)
  const softness = Math.max(hueGain(angle, scene) / strength, -lean / MAX_SHARE_OF_POLE)
  const radius = (achromatic + RESPONSE_FLOOR) / (softness + lean)
  return xyzOfResponses(multiply(RESPONSES_FROM_SIGNALS, [achromatic, radius * cos, radius * sin]), scene)
}

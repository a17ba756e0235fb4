// An entity's layers as their documentation tells them, with `Color` for all the math.
import { Color, easing, Gradient } from 'bitecs-color'
import { linearOf, recolor } from '../support/recolor.js'

const product = (values) => values.reduce((all, value) => all * value, 1)
const sum = (values) => values.reduce((all, value) => all + value, 0)
/** A way that takes no time is covered at once. */
const shareOf = (seconds, whole) => (whole ? seconds / whole : Infinity)

/** Moves three channels toward the weighted mean of some layers' colors. */
function blendToward(channels, layers, space) {
  const total = sum(layers.map(({ weight }) => weight))
  if (total === 0) return channels
  const share = 1 - product(layers.map(({ weight }) => 1 - weight))
  return channels.map((value, i) => {
    const mean = sum(layers.map(({ weight, color }) => weight * color.to(space).toArray()[i])) / total
    return i < 3 ? value + (mean - value) * share : value
  })
}

/** Layers are named by their options. */
export class ModelLayers {
  uses = new Map()

  play(options, { strength = options.strength ?? 1, duration = options.duration, elapsed = 0 } = {}) {
    const isRenewed = duration === undefined && this.uses.has(options) && options.fadeIn
    const fade = isRenewed ? this.#fadeOf(options) : Math.min(shareOf(elapsed, options.fadeIn), 1)
    this.uses.set(options, { strength, duration, elapsed, fade })
  }

  stop(options) {
    const use = this.uses.get(options)
    if (use) Object.assign(use, { fade: options.fadeOut ? this.#fadeOf(options) : 0, isStopping: true })
  }

  has(options) {
    const use = this.uses.get(options)
    return use !== undefined && !(use.isStopping && use.fade <= 0)
  }

  /** Returns the layers that finished. */
  update(scaledSeconds, unscaledSeconds) {
    return [...this.uses.keys()].filter((options) => {
      const use = this.uses.get(options)
      const seconds = options.ignoreTimeScale ? unscaledSeconds : scaledSeconds
      use.elapsed += seconds
      if (use.isStopping) use.fade -= shareOf(seconds, options.fadeOut)
      else use.fade = Math.min(use.fade + shareOf(seconds, options.fadeIn), 1)
      const hasEnded = this.#timeLeft(options) <= 0
      if (!this.has(options) || (hasEnded && !options.hold)) return this.uses.delete(options)
      if (!hasEnded || use.isHeld || use.isStopping) return false
      return (use.isHeld = true)
    })
  }

  /** The options of each swap, with its weight as `strength`. */
  get swaps() {
    return this.#list('swap').map(({ options, weight }) => ({ ...options, strength: weight }))
  }

  /** The result stays in the base's space. */
  swap(base) {
    const before = linearOf(base)
    const after = recolor(before, this.swaps)
    return after === before ? base : Color.linearRgba(...after, base.alpha).to(base.space)
  }

  recolor(color) {
    const kept = product(this.#list('gray').map(({ weight }) => 1 - weight))
    const [lightness, a, b, alpha] = blendToward(color.to('Oklaba').toArray(), this.#list('mix'), 'Oklaba')
    return Color.oklaba(lightness, a * kept, b * kept, alpha)
  }

  /** From linear RGB to linear RGB. */
  light(linear) {
    const channelOf = ({ color }, i) => color.toLinear().toArray()[i]
    const lit = linear.toArray().map((value, i) => {
      const factors = this.#list('multiply').map((layer) => 1 + layer.weight * (channelOf(layer, i) - 1))
      const added = this.#list('add').map((layer) => (i < 3 ? layer.weight * channelOf(layer, i) : 0))
      return value * product(factors) + sum(added)
    })
    return Color.linearRgba(...blendToward(lit, this.#list('fill'), 'LinearRgba'))
  }

  /** What a surface needs of them. The pull and the cover are premultiplied by the share that comes fourth. */
  get sums() {
    const shareOfAll = (blend) => 1 - product(this.#list(blend).map(({ weight }) => 1 - weight))
    const dark = this.light(Color.linearRgb(0, 0, 0)).toArray()
    const factorOf = (i) =>
      product(
        this.#list('multiply').map(({ weight, color }) => 1 + weight * (color.toLinear().toArray()[i] - 1)),
      )
    return {
      pull: blendToward([0, 0, 0, shareOfAll('mix')], this.#list('mix'), 'Oklaba'),
      chroma: 1 - shareOfAll('gray'),
      factors: [0, 1, 2].map(factorOf),
      cover: dark.with(3, shareOfAll('fill')),
    }
  }

  #timeLeft(options) {
    const { duration = Infinity, elapsed } = this.uses.get(options)
    return duration * ((options.repeat ?? 0) + 1) - elapsed
  }

  #fadeOf(options) {
    const left = options.hold ? Infinity : Math.max(this.#timeLeft(options), 0)
    return Math.min(this.uses.get(options).fade, left && shareOf(left, options.fadeOut))
  }

  #colorOf(options) {
    const { color = 'white', ease = 'linear', repeat = 0, yoyo } = options
    if (!(color instanceof Gradient)) return Color.from(color)
    const { duration, elapsed } = this.uses.get(options)
    const pass = this.#timeLeft(options) > 0 ? Math.floor(elapsed / duration) : repeat
    const share = this.#timeLeft(options) > 0 ? elapsed / duration - pass : 1
    const [start, end] = color.domain
    return color.at(start + (end - start) * easing(ease)(yoyo && pass % 2 ? 1 - share : share))
  }

  #list(blend) {
    return [...this.uses]
      .filter(([options]) => options.blend === blend)
      .map(([options, { strength }]) => {
        const color = this.#colorOf(options)
        return {
          options,
          color,
          weight: strength * this.#fadeOf(options) * (blend === 'multiply' ? 1 : color.alpha),
        }
      })
  }
}

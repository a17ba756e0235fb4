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

/** Layers are named by their options, which a new definition changes in place. A use holds only what is its own. */
export class ModelLayers {
  uses = new Map()

  play(options, { strength, duration, elapsed = 0, delay = 0 } = {}) {
    const isTimed = (duration ?? options.duration) !== undefined
    const isRenewed = !isTimed && this.uses.has(options)
    const keepsTurn = isRenewed && this.has(options)
    const wait = keepsTurn ? this.uses.get(options).wait : Math.max(delay - elapsed, 0)
    const played = Math.max(elapsed - delay, 0)
    const fade =
      isRenewed && options.fadeIn ? this.#fadeOf(options) : Math.min(shareOf(played, options.fadeIn), 1)
    this.uses.set(options, { strength, duration, elapsed: isTimed ? played : 0, wait, fade })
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
      const played = Math.max(seconds - use.wait, 0)
      use.wait = Math.max(use.wait - seconds, 0)
      const step = Math.min(played, this.#timeLeft(options))
      if (this.#durationOf(options) < Infinity) use.elapsed += step
      // Only time moves a fade, also one that a new definition has made instant.
      if (use.isStopping) use.fade -= seconds && shareOf(seconds, options.fadeOut)
      else use.fade = Math.min(use.fade + (played && shareOf(played, options.fadeIn)), 1)
      const hasEnded = use.wait === 0 && this.#timeLeft(options) <= 0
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
    const turned = this.#list('hue').reduce(
      (before, { amount, weight }) => before.mix(before.rotateHue(amount).to('Oklaba'), weight),
      color.to('Oklaba'),
    )
    const lifted = turned.lighter(this.#lift).toArray()
    const [lightness, a, b, alpha] = blendToward(lifted, this.#list('mix'), 'Oklaba')
    return Color.oklaba(lightness, a * kept, b * kept, alpha)
  }

  /** From linear RGB to linear RGB. A plain color has no edges, and takes a quarter of each rim. */
  light(linear, edge = 0.25) {
    const channelOf = ({ color }, i) => color.toLinear().toArray()[i]
    const [multiplying, adding, rim] = [this.#list('multiply'), this.#list('add'), this.#rim]
    const lit = linear.toArray().map((value, i) => {
      const factors = multiplying.map((layer) => 1 + layer.weight * (channelOf(layer, i) - 1))
      const added = adding.map((layer) => (i < 3 ? layer.weight * channelOf(layer, i) : 0))
      return value * product(factors) + sum(added) + (i < 3 ? edge * rim[i] : 0)
    })
    return Color.linearRgba(...blendToward(lit, this.#list('fill'), 'LinearRgba'))
  }

  /** What a surface needs of them. The pull and the cover are premultiplied by the share that comes fourth. */
  get sums() {
    const shareOfAll = (blend) => 1 - product(this.#list(blend).map(({ weight }) => 1 - weight))
    const dark = this.light(Color.linearRgb(0, 0, 0), 0).toArray()
    const multiplying = this.#list('multiply')
    const factorOf = (i) =>
      product(multiplying.map(({ weight, color }) => 1 + weight * (color.toLinear().toArray()[i] - 1)))
    const timesTurn = ([a, b], { amount, weight }) => {
      const real = 1 + weight * (Math.cos((amount * Math.PI) / 180) - 1)
      const imaginary = weight * Math.sin((amount * Math.PI) / 180)
      return [a * real - b * imaginary, a * imaginary + b * real]
    }
    return {
      turn: (start) => this.#list('hue').reduce(timesTurn, start),
      lift: this.#lift,
      rim: this.#rim,
      pull: blendToward([0, 0, 0, shareOfAll('mix')], this.#list('mix'), 'Oklaba'),
      chroma: 1 - shareOfAll('gray'),
      factors: [0, 1, 2].map(factorOf),
      cover: dark.with(3, shareOfAll('fill')),
    }
  }

  get #lift() {
    return sum(this.#list('luminance').map(({ weight, amount }) => weight * amount))
  }

  get #rim() {
    const rims = this.#list('rim')
    return [0, 1, 2].map((i) => sum(rims.map(({ weight, color }) => weight * color.toLinear().toArray()[i])))
  }

  #durationOf(options) {
    return this.uses.get(options).duration ?? options.duration ?? Infinity
  }

  #timeLeft(options) {
    const use = this.uses.get(options)
    const length = this.#durationOf(options) * ((options.repeat ?? 0) + 1)
    // What is held stays at its end, however long a new definition is.
    if (use.isHeld && !use.isStopping && length < Infinity) use.elapsed = length
    return length - use.elapsed
  }

  #fadeOf(options) {
    const { fade, wait } = this.uses.get(options)
    if (wait > 0 && !options.holdStart) return 0
    const left = options.hold ? Infinity : Math.max(this.#timeLeft(options), 0)
    return Math.min(fade, left && shareOf(left, options.fadeOut))
  }

  /** How far along its gradient or its amounts a layer is. */
  #progressOf(options) {
    const { ease = 'linear', repeat = 0, yoyo } = options
    const passes = this.uses.get(options).elapsed / this.#durationOf(options)
    const pass = this.#timeLeft(options) > 0 ? Math.floor(passes) : repeat
    const share = this.#timeLeft(options) > 0 ? passes - pass : 1
    return easing(ease)(yoyo && pass % 2 ? 1 - share : share)
  }

  #list(blend) {
    const layers = []
    for (const [options, use] of this.uses)
      if (options.blend === blend) layers.push(this.#stateOf(options, use))
    return layers
  }

  #stateOf(options, { strength = options.strength ?? 1 }) {
    const along = ([start, end]) => start + (end - start) * this.#progressOf(options)
    const { color: given = Color.WHITE, amount, blend } = options
    const color = given instanceof Gradient ? given.at(along(given.domain)) : Color.from(given)
    const opacity = blend === 'multiply' ? 1 : color.alpha
    return {
      options,
      color,
      amount: Array.isArray(amount) ? along(amount) : amount,
      weight: Math.min(Math.max(strength, 0), 1) * this.#fadeOf(options) * opacity,
    }
  }
}

// The plugin as its documentation tells it: an object for each entity, with `Color` for all the math.
import { Color, easing } from 'bitecs-color'
import { ModelLayers } from './model-layers.js'
import { blend } from './tween/tween-helpers.js'

const clamp = (value, low = 0, high = 1) => Math.min(Math.max(value, low), high)
const withLegalAlpha = (color) => color.withAlpha(clamp(color.alpha))
const multiply = (a, b) => Color.linearRgba(...a.toArray().map((value, i) => value * b.toArray()[i]))

const WAVES = {
  sine: (phase) => (1 - Math.cos(2 * Math.PI * phase)) / 2,
  triangle: (phase) => 1 - Math.abs(2 * phase - 1),
  square: (phase) => Math.floor(2 * phase),
  saw: (phase) => phase,
}

/** Where a tween is after `seconds`, by walking through its passes. */
function playback({ duration, ease, delay, repeat, repeatDelay, yoyo }, seconds) {
  let left = seconds - delay
  let pass = 0
  for (; pass < repeat && left >= duration + repeatDelay; pass++) left -= duration + repeatDelay
  const share = left >= duration ? 1 : left > 0 ? left / duration : 0
  return {
    progress: easing(ease)(yoyo && pass % 2 === 1 ? 1 - share : share),
    hasEnded: pass === repeat && left >= duration,
  }
}

/** The plugin's calls, without the entity id. A field that is missing stands for a missing component. */
export class ModelEntity {
  isAlive = true
  /** The running tweens, by the name of their component. */
  tweens = {}
  layers = new ModelLayers()

  constructor(base) {
    this.base = base
  }

  set(color) {
    this.#releaseBase()
    this.base = color
  }

  mix(target, factor, options) {
    this.ColorMix = { target, factor, options }
    delete this.tweens.MixTween
  }

  shiftHue(degrees) {
    this.#setHue({ degrees })
  }

  cycleHue(speed) {
    this.#setHue({ speed })
  }

  shiftLuminance(amount) {
    this.LuminanceShift = { ...this.LuminanceShift, amount }
    delete this.tweens.LuminanceTween
  }

  pulse(options) {
    this.LuminanceShift = { amount: this.LuminanceShift?.amount ?? 0, pulse: { ...options } }
  }

  tint(color) {
    this.Tint = color.toLinear()
    delete this.tweens.TintTween
  }

  inherit(parent) {
    this.TintParent = parent
  }

  flash(color, { duration }) {
    this.Flash = { color: color.toLinear(), duration, strength: 1 }
  }

  tween(target, options) {
    const { base } = this
    const { space, hue, premultiplied } = options
    this.#releaseBase()
    this.#start('ColorTween', options, (progress) => {
      this.base = withLegalAlpha(blend(base, target, progress, { space, hue, premultiplied }))
    })
  }

  fade(alpha, options) {
    const { base } = this
    this.#releaseBase()
    this.#start('ColorTween', options, (progress) => {
      this.base = this.base.withAlpha(clamp(base.alpha + (alpha - base.alpha) * progress))
    })
  }

  tweenHue(degrees, options) {
    this.#setHue({ speed: 0 })
    this.#startNumber('HueTween', 'HueShift', 'degrees', degrees, options)
  }

  tweenLuminance(amount, options) {
    this.LuminanceShift ??= { amount: 0 }
    this.#startNumber('LuminanceTween', 'LuminanceShift', 'amount', amount, options)
  }

  tweenMix(factor, options) {
    this.#startNumber('MixTween', 'ColorMix', 'factor', factor, options)
  }

  tweenTint(target, options) {
    const from = (this.Tint ??= Color.WHITE)
    this.#start(
      'TintTween',
      options,
      (progress) => (this.Tint = withLegalAlpha(blend(from, target, progress))),
    )
  }

  followGradient(gradient, position) {
    this.#releaseBase()
    this.ColorGradient = { gradient, position }
    this.base = gradient.at(position).to(this.base.space)
  }

  playGradient(gradient, options) {
    this.followGradient(gradient, gradient.domain[0])
    this.#startNumber('ColorTween', 'ColorGradient', 'position', gradient.domain[1], options)
  }

  /** A timeline that waits, blends to a color in a second, and turns the hue in another. */
  playTimeline(wait, target, degrees, ignoreTimeScale) {
    this.#releaseBase()
    this.timeline = {
      time: -wait,
      from: this.base,
      target: target.to(this.base.space),
      degrees,
      ignoreTimeScale,
    }
  }

  pause() {
    this.ColorClock = { ...this.ColorClock, isPaused: true }
  }

  resume() {
    if (this.ColorClock) this.ColorClock.isPaused = false
  }

  setSpeed(speed) {
    this.ColorClock = { ...this.ColorClock, speed }
  }

  ignoreTimeScale(isIgnoring) {
    this.IgnoreTimeScale = isIgnoring
  }

  stop(name) {
    if (name === 'ColorLayers') this.layers = new ModelLayers()
    if (name === 'ColorTween') delete this.timeline
    if (this.ColorGradient && (name === 'ColorGradient' || (name === 'ColorTween' && this.tweens[name])))
      this.#releaseBase()
    const driver = {
      ColorMix: 'MixTween',
      HueShift: 'HueTween',
      LuminanceShift: 'LuminanceTween',
      Tint: 'TintTween',
    }
    delete this.tweens[driver[name] ?? name]
    delete this[name]
  }

  /** Returns the names of the components that finished. */
  update(dt, timeScale) {
    const seconds = this.#secondsOf(dt, timeScale)
    const finished = []
    const { HueShift: hue, LuminanceShift: { pulse } = {}, Flash: flash, timeline } = this
    if (hue && hue.speed * seconds !== 0)
      hue.degrees = (((hue.degrees + hue.speed * seconds) % 360) + 360) % 360
    if (pulse) pulse.phase = (pulse.phase + seconds / pulse.period) % 1
    if (flash && (flash.strength -= seconds / flash.duration) <= 0) finished.push('Flash')
    if (timeline) {
      const { from, target, degrees } = timeline
      const time = clamp((timeline.time += timeline.ignoreTimeScale ? dt : dt * timeScale), 0, 2)
      this.base = time < 1 ? blend(from, target, time) : target.rotateHue(degrees * (time - 1))
      if (time === 2) delete this.timeline
    }
    for (const [name, tween] of Object.entries(this.tweens)) {
      const { progress, hasEnded } = playback(tween.options, (tween.seconds += seconds))
      tween.write(progress)
      if (hasEnded) finished.push(name)
    }
    const { gradient, position } = this.ColorGradient ?? {}
    if (gradient) this.base = gradient.at(position).to(this.base.space)
    if (finished.includes('ColorTween')) this.#releaseBase()
    for (const name of finished) this.stop(name)
    return finished
  }

  /** Returns the layers that finished. */
  updateLayers(dt, timeScale) {
    return this.layers.update(this.#secondsOf(dt, timeScale), this.#secondsOf(dt, 1))
  }

  get ancestors() {
    return this.TintParent?.isAlive ? [this.TintParent, ...this.TintParent.ancestors] : []
  }

  get lift() {
    const { amount = 0, pulse } = this.LuminanceShift ?? {}
    return amount + (pulse ? pulse.amount * WAVES[pulse.wave](pulse.phase) : 0)
  }

  get shown() {
    const { ColorMix: mix, Flash: flash } = this
    const base = this.layers.swap(this.base)
    let color = (mix ? base.mix(mix.target, mix.factor, mix.options) : base)
      .rotateHue(this.HueShift?.degrees ?? 0)
      .lighter(this.lift)
    color = this.layers.recolor(color).toLinear()
    for (const { Tint } of [this, ...this.ancestors]) if (Tint) color = multiply(color, Tint)
    for (const ancestor of this.ancestors) color = color.withAlpha(color.alpha * ancestor.base.alpha)
    color = this.layers.light(color)
    if (flash) color = color.mix(flash.color.withAlpha(color.alpha), flash.strength)
    return Color.linearRgba(...color.toArray().map((value, i) => clamp(value, 0, i < 3 ? Infinity : 1)))
  }

  #secondsOf(dt, timeScale) {
    const { speed = 1, isPaused = false } = this.ColorClock ?? {}
    return isPaused ? 0 : dt * (this.IgnoreTimeScale ? 1 : timeScale) * speed
  }

  #releaseBase() {
    delete this.tweens.ColorTween
    delete this.ColorGradient
    delete this.timeline
  }

  #setHue(values) {
    this.HueShift = { degrees: 0, speed: 0, ...this.HueShift, ...values }
    delete this.tweens.HueTween
  }

  #start(name, options, write) {
    this.tweens[name] = { options, write, seconds: 0 }
  }

  #startNumber(name, component, field, to, options) {
    const from = this[component][field]
    this.#start(name, options, (progress) => (this[component][field] = from + (to - from) * progress))
  }
}

// Recolors one color by lists of pairs. The shaders of surfaces do the same to each texel.
import type { Operand } from '../math.ts'
import { oklab, srgb } from '../spaces/index.ts'
import { type Channels, createChannels, GRAY_THRESHOLD } from '../spaces/space.ts'
import { Match, MAX_LISTS, Pair } from './pairs.ts'

// Engines take long over `**`.
const square = (value: number): number => value * value
const cube = (value: number): number => value * value * value

/** A list that reaches the color. */
class Claim {
  /** The share of the color that it asks for. */
  share = 0.5
  nearness = 0.5
  /** Where it takes the color in Oklab, and then the `Pair.Excess` that goes with that. */
  readonly goal = createChannels()
}

/** Call `begin`, then `add` for each list, and then `finish`. */
export class Matcher {
  readonly #claims = Array.from({ length: MAX_LISTS }, () => new Claim())
  readonly #lab = createChannels()
  readonly #encoded = createChannels()
  readonly #goal = createChannels()
  #count = 0

  begin(linear: Channels): void {
    for (let i = 0; i < 3; i++) this.#lab[i] = this.#encoded[i] = linear[i]
    oklab.fromParent(this.#lab)
    srgb.fromParent(this.#encoded)
    this.#count = 0
  }

  /** Whether any list reaches the color, at whatever weight. */
  get isReached(): boolean {
    return this.#count > 0
  }

  add(pairs: Float32Array, weight: Operand): void {
    const claim = this.#claims[this.#count]
    const { goal } = claim
    const lab = this.#lab
    const encoded = this.#encoded
    const lightness = Math.max(lab[0], Match.Darkest)
    let total = 0
    claim.share = claim.nearness = 0
    for (let at = 0; at < pairs.length; at += Pair.Size) {
      const apart = Math.max(
        Math.abs(encoded[0] - pairs[at + Pair.Encoded]),
        Math.abs(encoded[1] - pairs[at + Pair.Encoded + 1]),
        Math.abs(encoded[2] - pairs[at + Pair.Encoded + 2]),
      )
      if (apart < Match.HalfByte) {
        for (let i = 0; i < 4; i++) goal[i] = pairs[at + Pair.To + i]
        total = claim.share = 1
        claim.nearness = Match.ExactNearness
        break
      }
      const other = Math.max(pairs[at + Pair.From], Match.Darkest)
      const a = lab[1] / lightness - pairs[at + Pair.From + 1] / other
      const b = lab[2] / lightness - pairs[at + Pair.From + 2] / other
      const reach = pairs[at + Pair.Reach]
      const noise = apart * pairs[at + Pair.Noise] * pairs[at + Pair.Noise]
      // Most pairs end here, before the logarithm.
      if (Math.min(a * a + b * b, noise) >= reach * reach) continue
      const shade = Match.Shading * Math.log(lightness / other)
      const squared = Math.min(a * a + b * b + shade * shade, noise)
      const inside = Math.min(2 - (2 * Math.sqrt(squared)) / reach, 1)
      if (!(inside > 0)) continue
      const cover = inside * inside * (3 - 2 * inside)
      const nearness = cover / square(squared + Match.Blur)
      this.#carry(pairs, at)
      const share = nearness / (total + nearness)
      for (let i = 0; i < 4; i++) goal[i] = (total ? goal[i] * (1 - share) : 0) + this.#goal[i] * share
      total += nearness
      claim.share = Math.max(claim.share, cover)
      claim.nearness = Math.max(claim.nearness, nearness)
    }
    claim.share *= weight.value
    if (total > 0) this.#count++
  }

  /** Changes the color that `begin` was given. Returns false if the lists leave it as it is. */
  finish(linear: Channels): boolean {
    const claims = this.#claims
    const mean = this.#goal.fill(0)
    let asked = 0
    let granted = 0
    for (let own = 0; own < this.#count; own++) {
      const { share, nearness, goal } = claims[own]
      if (share === 0) continue
      let room = 1
      let rivals = 0
      for (let other = 0; other < this.#count; other++) {
        const lead = (claims[other].nearness - nearness) / (claims[other].nearness + nearness)
        room -= Math.max(lead, 0) * claims[other].share
        rivals += (1 - Math.abs(lead)) * claims[other].share
      }
      const grant = share * Math.min(Math.max(room / rivals, 0), 1)
      for (let i = 0; i < 4; i++) mean[i] += grant * goal[i]
      asked += share
      granted += grant
    }
    if (!(granted > 0)) return false
    const share = Math.min(asked, 1)
    const ceiling = Math.max(linear[0], linear[1], linear[2], 1 + (share * mean[3]) / granted)
    for (let i = 0; i < 3; i++) linear[i] = this.#lab[i] * (1 - share) + (share * mean[i]) / granted
    // Rounding would give a gray a hue, which a later change of lightness could bring out.
    if (Math.abs(linear[1]) + Math.abs(linear[2]) < GRAY_THRESHOLD) linear[1] = linear[2] = 0
    oklab.toParent(linear)
    for (let i = 0; i < 3; i++) linear[i] = Math.min(linear[i], ceiling)
    return true
  }

  /** Finds the color that is to a pair's `to` as this one is to its `from`. */
  #carry(pairs: Float32Array, at: number): void {
    const lab = this.#lab
    const goal = this.#goal
    const from = pairs[at + Pair.From]
    const fromA = pairs[at + Pair.From + 1]
    const fromB = pairs[at + Pair.From + 2]
    const toA = pairs[at + Pair.To + 1]
    const toB = pairs[at + Pair.To + 2]
    const own = Math.max(lab[0], 0)
    const ratio = own < from ? own / from : Math.max(own, Match.Shadow) / Math.max(from, Match.Shadow)
    // What the ratio leaves over is added as light, in which the noise near black is as faint as it looks.
    goal[0] = Math.cbrt(Math.max(cube(own) + cube(ratio) * (cube(pairs[at + Pair.To]) - cube(from)), 0))
    const damping = own < goal[0] ? square(own / goal[0]) : 1
    // The rest of the chroma turns with the hue, and shrinks with it.
    const squared = fromA * fromA + fromB * fromB
    const size = Math.max(squared, Math.sqrt(squared * (toA * toA + toB * toB))) + Match.Gray
    const cos = (fromA * toA + fromB * toB + Match.Gray * damping) / size
    const sin = (fromA * toB - fromB * toA) / size
    const a = lab[1] - ratio * fromA
    const b = lab[2] - ratio * fromB
    goal[1] = ratio * toA + cos * a - sin * b
    goal[2] = ratio * toB + sin * a + cos * b
    goal[3] = pairs[at + Pair.Excess]
  }
}

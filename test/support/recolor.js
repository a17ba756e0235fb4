// The matching of colors as docs/architecture.md tells it, with culori for the conversions. Colors are linear RGB.
import { Color } from 'bitecs-color'
import { convertLrgbToOklab, convertLrgbToRgb, convertOklabToLrgb } from 'culori'

const sum = (values) => values.reduce((all, value) => all + value, 0)
const clamp = (value) => Math.min(Math.max(value, 0), 1)
const meanOf = (vectors, weights) =>
  vectors[0].map((_, i) => sum(vectors.map((vector, k) => vector[i] * weights[k])) / sum(weights))

export const linearOf = (input) => Color.from(input).toLinear().toArray().slice(0, 3)

function describe([r, g, b]) {
  const lab = convertLrgbToOklab({ r, g, b })
  const encoded = convertLrgbToRgb({ r, g, b })
  const m = Math.max(lab.l, 0.1)
  return {
    l: lab.l,
    a: lab.a,
    b: lab.b,
    m,
    chroma: Math.hypot(lab.a, lab.b),
    hue: Math.atan2(lab.b, lab.a),
    bytes: [encoded.r, encoded.g, encoded.b].map((value) => 255 * value),
    excess: Math.max(r, g, b, 1) - 1,
  }
}

const bytesApart = (one, other) => Math.max(...one.bytes.map((byte, i) => Math.abs(byte - other.bytes[i])))

/** A pair's cover and nearness, and where it takes the texel: Oklab, and how far above 1 that may go. */
function matchPair(texel, from, to, { tolerance = 1, mask }) {
  const bytes = bytesApart(texel, from)
  if (bytes < 0.501) return { cover: mask ?? 1, nearness: 1e24, goal: [to.l, to.a, to.b, to.excess] }
  const reach = 0.03 + (0.45 * from.chroma) / from.m
  const noisyBytes = 32 * (1 - from.l / 0.35)
  const distance = Math.min(
    Math.hypot(
      texel.a / texel.m - from.a / from.m,
      texel.b / texel.m - from.b / from.m,
      0.05 * Math.log(texel.m / from.m),
    ),
    noisyBytes > 0 ? reach * Math.sqrt((tolerance * bytes) / noisyBytes) : Infinity,
  )
  const inside = clamp(2 - (2 * distance) / (reach * tolerance))
  const cover = mask ?? inside ** 2 * (3 - 2 * inside)
  const nearness = 1 / (distance ** 2 + 1e-8) ** 2
  const r = texel.l < from.l ? texel.l / from.l : Math.max(texel.l, 0.3) / Math.max(from.l, 0.3)
  if (mask !== undefined) return { cover, nearness, goal: [r * to.l, r * to.a, r * to.b, to.excess] }

  const l = Math.cbrt(Math.max((r * to.l) ** 3 + texel.l ** 3 - (r * from.l) ** 3, 0))
  const gain = from.chroma * to.chroma
  const size = from.chroma * Math.max(from.chroma, to.chroma) + 4e-4
  const cos = (gain * Math.cos(to.hue - from.hue) + 4e-4 * (texel.l < l ? (texel.l / l) ** 2 : 1)) / size
  const sin = (gain * Math.sin(to.hue - from.hue)) / size
  const [a, b] = [texel.a - r * from.a, texel.b - r * from.b]
  return { cover, nearness, goal: [l, r * to.a + cos * a - sin * b, r * to.b + sin * a + cos * b, to.excess] }
}

const describedTexts = new Map()

function describeListed(color) {
  if (typeof color !== 'string') return describe(linearOf(color))
  if (!describedTexts.has(color)) describedTexts.set(color, describe(linearOf(color)))
  return describedTexts.get(color)
}

function claimOf(texel, list) {
  const [froms, tos] = [list.from, list.to].map((colors) => [colors].flat().map(describeListed))
  const pairs = froms
    .flatMap((from, i) =>
      froms.findIndex((other) => bytesApart(from, other) < 0.501) === i
        ? matchPair(texel, from, tos[i], list)
        : [],
    )
    .filter(({ cover }) => cover > 0)
  const weights = pairs.map(({ cover, nearness }) => cover * nearness)
  const share = (list.strength ?? 1) * Math.max(0, ...pairs.map(({ cover }) => cover))
  if (share === 0) return []
  return {
    share,
    nearness: Math.max(...weights),
    goal: meanOf(
      pairs.map(({ goal }) => goal),
      weights,
    ),
  }
}

/** Each list is the options of a swap, whose `strength` is its weight. Paint is one too, and may have a `mask`. */
export function recolor(rgb, lists) {
  if (lists.length === 0) return rgb
  const texel = describe(rgb)
  const claims = lists.flatMap((list) => claimOf(texel, list))
  if (claims.length === 0) return rgb
  const grants = claims.map((own) => {
    const leads = claims.map(({ nearness }) => (nearness - own.nearness) / (nearness + own.nearness))
    const room = 1 - sum(claims.map(({ share }, i) => share * Math.max(leads[i], 0)))
    return own.share * clamp(room / sum(claims.map(({ share }, i) => share * (1 - Math.abs(leads[i])))))
  })
  const share = Math.min(sum(claims.map((claim) => claim.share)), 1)
  const goal = meanOf(
    claims.map((claim) => claim.goal),
    grants,
  )
  const [l, a, b, excess] = meanOf([[texel.l, texel.a, texel.b, 0], goal], [1 - share, share])
  const result = convertOklabToLrgb({ l, a, b })
  return [result.r, result.g, result.b].map((value) => Math.min(value, Math.max(...rgb, 1 + excess)))
}

// A layer's JSON as a person would write it in a file. It reads back as the very same layer.
import type { ColorJson } from '../../../src/color-types.ts'
import { Color } from '../../../src/color.ts'
import type { GradientJson } from '../../../src/gradient/gradient-types.ts'
import { Gradient } from '../../../src/gradient/gradient.ts'
import { type Settings, settingsToJson } from '../../../src/layer/read-layer.ts'

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

const shortenColor = (color: Color): string | ColorJson =>
  [color.toHex(), color.toCss()].find((text) => isSame(Color.tryFrom(text), color)) ?? color.toJSON()

function shortenGradient(gradient: Gradient): object {
  const json = gradient.toJSON()
  const isEven = json.stops.every(
    ({ position, ease }, i, { length }) => !ease && position === i / (length - 1),
  )
  const stops = json.stops.map((stop) => {
    const color = shortenColor(Color.from(stop.color))
    return isEven ? color : { ...stop, color }
  })
  const plain = new Gradient(stops).toJSON()
  const options = Object.entries(json).filter(
    ([name, value]) => name !== 'stops' && !isSame(value, plain[name as keyof GradientJson]),
  )
  return options.length > 0 ? { stops, ...Object.fromEntries(options) } : stops
}

/** `"key": { … }` on one line. Throws for a layer that holds code. */
export function formatEntry(settings: Settings): string {
  const { key, color, from, to } = settings
  const json = {
    ...settingsToJson({ ...settings, key: '' }),
    color: color instanceof Gradient ? shortenGradient(color) : color && shortenColor(color),
    from: from?.map(shortenColor),
    to: to?.map(shortenColor),
  }
  // A line break in a string is escaped, so all that remain are those of the indentation.
  const line = JSON.stringify(json, undefined, 1)
    .replace(/(?<=\[)\n *|\n *(?=])/g, '')
    .replace(/\n */g, ' ')
  return `${JSON.stringify(key)}: ${line}`
}

/** The text of a file that `defineLayers` takes. */
export const formatFile = (entries: readonly string[]): string => `{\n  ${entries.join(',\n  ')}\n}\n`

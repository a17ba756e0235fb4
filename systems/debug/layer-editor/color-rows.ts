// The rows of a layer's colors: one color, the stops of a gradient, or the pairs of a swap.
import { refuse } from '../../../src/checks.ts'
import { Color } from '../../../src/color.ts'
import type { GradientJson } from '../../../src/gradient/gradient-types.ts'
import { Gradient } from '../../../src/gradient/gradient.ts'
import { HUE_ARCS } from '../../../src/operations/mix.ts'
import { SPACES } from '../../../src/spaces/index.ts'
import {
  buttonControl,
  type Changes,
  checkControl,
  choiceControl,
  colorControl,
  type Control,
  type FormRow,
  numberControl,
  type Scale,
} from './controls.ts'
import { type EaseMemory, listEaseControls } from './ease-controls.ts'

type Stop = GradientJson['stops'][number]

const MAX_LISTED_STOPS = 256
const POSITION: Scale = [0.05, '']

/** Missing for a gradient that holds code, or has too many stops to list. */
function readGradient(gradient: Gradient): GradientJson | undefined {
  try {
    const json = gradient.toJSON()
    return json.stops.length <= MAX_LISTED_STOPS ? json : undefined
  } catch {
    return undefined
  }
}

/** Halves the widest gap, with the color that is there. */
function addStop(gradient: Gradient, stops: Stop[]): Stop[] {
  const edges = gradient.breakpoints()
  const widths = edges.slice(1).map((edge, i) => edge - edges[i])
  const widest = Math.max(...widths, 0)
  const position = edges[Math.max(widths.indexOf(widest), 0)] + widest / 2
  return [...stops, { position, color: gradient.at(position).toJSON() }].sort(
    (a, b) => a.position - b.position,
  )
}

/** It checks its own limits, since the gradient would blame the neighbor that it has passed. */
function positionControl(
  label: string,
  value: number,
  [least, most]: readonly [least: number | undefined, most: number | undefined],
  change: (position: number) => Changes,
): Control {
  const limits =
    least === undefined
      ? `${most} or less`
      : most === undefined
        ? `${least} or more`
        : `from ${least} to ${most}`
  return numberControl(label, value, POSITION, (position) =>
    position < (least ?? -Infinity) || position > (most ?? Infinity)
      ? refuse(label, `in ascending order, so ${limits}`, position)
      : change(position),
  )
}

function listGradientRows(gradient: Gradient, json: GradientJson, eases: EaseMemory): FormRow[] {
  const { stops, space, hue, interpolation, premultiplied, backward, domain } = json
  const edit = (changes: Partial<GradientJson>): Changes => ({
    color: Gradient.fromJSON({ ...json, ...changes }),
  })

  function stopRow(stop: Stop, i: number): FormRow {
    const name = `stop ${i}`
    const editStop = (changes: Partial<Stop>): Changes =>
      edit({ stops: stops.with(i, { ...stop, ...changes }) })
    const others = stops.toSpliced(i, 1)
    const leadsOn = interpolation !== 'stepped' && stops[i + (backward ? -1 : 1)] !== undefined
    return [
      name,
      colorControl(`${name} color`, Color.from(stop.color), (color) => editStop({ color: color.toJSON() })),
      positionControl(
        `${name} position`,
        stop.position,
        [stops[i - 1]?.position, stops[i + 1]?.position],
        (position) => editStop({ position }),
      ),
      buttonControl('remove', `Remove ${name}`, () =>
        others.length > 1 ? edit({ stops: others }) : { color: (others.at(0) ?? stop).color },
      ),
      ...(leadsOn
        ? listEaseControls(
            `${name} ease`,
            stop.ease ?? 'linear',
            (ease) => editStop({ ease: ease as Stop['ease'] }),
            eases,
            // Its number would pass to another stop when one is added or removed.
            `stop at ${stop.position}`,
          )
        : []),
    ]
  }

  return [
    ...stops.map(stopRow),
    ['', buttonControl('add', 'Add a stop', () => edit({ stops: addStop(gradient, stops) }))],
    [
      'gradient',
      // An easing rules out 'stepped', which comes last so that the arrows need not pass it.
      choiceControl('interpolation', interpolation, ['linear', 'smooth', 'stepped'], (value) =>
        edit({ interpolation: value }),
      ),
      choiceControl(
        'space',
        space,
        SPACES.map(({ name }) => name),
        (value) => edit({ space: value }),
      ),
      choiceControl('hue', hue, HUE_ARCS, (value) => edit({ hue: value })),
    ],
    [
      'domain',
      positionControl('domain start', domain[0], [undefined, domain[1]], (start) =>
        edit({ domain: [start, domain[1]] }),
      ),
      positionControl('domain end', domain[1], [domain[0], undefined], (end) =>
        edit({ domain: [domain[0], end] }),
      ),
    ],
    [
      '',
      checkControl('premultiplied', premultiplied, (isOn) => edit({ premultiplied: isOn })),
      checkControl('backward', backward, (isOn) => edit({ backward: isOn })),
    ],
  ]
}

export function listColorRows(color: Color | Gradient, eases: EaseMemory): FormRow[] {
  const replace = (value: Color): Changes => ({ color: value })
  if (!(color instanceof Gradient))
    return [
      ['color', colorControl('color', color, replace)],
      ['', buttonControl('add', 'Add a stop', () => ({ color: new Gradient([color, color]) }))],
    ]
  const json = readGradient(color)
  if (json) return listGradientRows(color, json, eases)
  return [
    ['gradient', { ...colorControl('color', undefined, replace), hint: 'not listed; a color replaces it' }],
  ]
}

export function listPairRows(from: Color[], to: Color[]): FormRow[] {
  return [
    ...from.map((_, i): FormRow => [
      `pair ${i}`,
      colorControl(`from ${i}`, from[i], (color) => ({ from: from.with(i, color) })),
      colorControl(`to ${i}`, to[i], (color) => ({ to: to.with(i, color) })),
      {
        ...buttonControl('remove', `Remove pair ${i}`, () => ({
          from: from.toSpliced(i, 1),
          to: to.toSpliced(i, 1),
        })),
        isDisabled: from.length === 1,
      },
    ]),
    // A transparent `from` matches nothing, so a new pair changes no color until it is filled in.
    [
      '',
      buttonControl('add', 'Add a pair', () => ({
        from: [...from, 'transparent'],
        to: [...to, 'transparent'],
      })),
    ],
  ]
}

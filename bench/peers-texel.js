// The same jobs with @texel/color, as its README advises: no allocation, and `convert` into a reused array.
import { convert, OKLab, OKLCH, sRGB, sRGBLinear } from '@texel/color'
import { Gradient } from 'bitecs-color'
import {
  amountOf,
  colorOf,
  COUNT,
  createTargets,
  factorOf,
  floats,
  periodOf,
  speedOf,
  targetOf,
  triples,
} from './inputs.js'
import { DT } from './measure.js'

const color = [0.5, 0.5, 0.5]
const linear = [0.5, 0.5, 0.5]

function load(values, i) {
  color[0] = values[i * 3]
  color[1] = values[i * 3 + 1]
  color[2] = values[i * 3 + 2]
}

function store(array, index) {
  array[index * 3] = Math.max(linear[0], 0)
  array[index * 3 + 1] = Math.max(linear[1], 0)
  array[index * 3 + 2] = Math.max(linear[2], 0)
}

/** `paint(array, time)` fills the colors of one mesh. */
function contender(count, paint) {
  const { meshes, read } = createTargets(count)
  const { instanceColor } = meshes[0]
  let time = 0
  return {
    frame() {
      paint(instanceColor.array, (time += DT))
      instanceColor.needsUpdate = true
    },
    read,
  }
}

export function oklchCycle(count = COUNT) {
  const bases = triples(count, colorOf, 'Oklcha')
  const speeds = floats(count, speedOf)
  return contender(count, (array, time) => {
    for (let i = 0; i < count; i++) {
      load(bases, i)
      color[2] += speeds[i] * time
      convert(color, OKLCH, sRGBLinear, linear)
      store(array, i)
    }
  })
}

/** The same into shuffled instances, several meshes or materials. */
export function oklchCycleInto(layout, count = COUNT) {
  const bases = triples(count, colorOf, 'Oklcha')
  const speeds = floats(count, speedOf)
  const { meshes = [], mesh, index, materials, read } = createTargets(count, layout)
  const arrays = meshes.map(({ instanceColor }) => instanceColor.array)
  let time = 0
  function frame() {
    time += DT
    for (let i = 0; i < count; i++) {
      load(bases, i)
      color[2] += speeds[i] * time
      convert(color, OKLCH, sRGBLinear, linear)
      if (materials)
        materials[i].color.setRGB(Math.max(linear[0], 0), Math.max(linear[1], 0), Math.max(linear[2], 0))
      else store(arrays[mesh[i]], index[i])
    }
    for (const { instanceColor } of meshes) instanceColor.needsUpdate = true
  }
  return { frame, read }
}

export function srgbCycle() {
  const bases = triples(COUNT, colorOf, 'Srgba')
  const speeds = floats(COUNT, speedOf)
  return contender(COUNT, (array, time) => {
    for (let i = 0; i < COUNT; i++) {
      load(bases, i)
      convert(color, sRGB, OKLCH, color)
      color[2] += speeds[i] * time
      convert(color, OKLCH, sRGBLinear, linear)
      store(array, i)
    }
  })
}

/** `Color.lighter` on `linear`, by the entity's pulse. */
function lighten(amounts, periods, i, time) {
  const amount = (amounts[i] * (1 - Math.cos((2 * Math.PI * time) / periods[i]))) / 2
  const luminance = 0.212639 * linear[0] + 0.715169 * linear[1] + 0.072192 * linear[2]
  const share = luminance < 1 ? Math.min(amount / (1 - luminance), 1) : 0
  for (let k = 0; k < 3; k++) linear[k] += (1 - linear[k]) * share
}

export function pulse() {
  const bases = triples(COUNT, colorOf, 'Srgba')
  const amounts = floats(COUNT, amountOf)
  const periods = floats(COUNT, periodOf)
  return contender(COUNT, (array, time) => {
    for (let i = 0; i < COUNT; i++) {
      load(bases, i)
      convert(color, sRGB, sRGBLinear, linear)
      lighten(amounts, periods, i, time)
      store(array, i)
    }
  })
}

export function stacked() {
  const bases = triples(COUNT, colorOf, 'Srgba')
  const targets = triples(COUNT, targetOf, 'Oklaba')
  const [factors, speeds, amounts, periods] = [factorOf, speedOf, amountOf, periodOf].map((valueOf) =>
    floats(COUNT, valueOf),
  )
  return contender(COUNT, (array, time) => {
    for (let i = 0; i < COUNT; i++) {
      load(bases, i)
      convert(color, sRGB, OKLab, color)
      for (let k = 0; k < 3; k++) color[k] += (targets[i * 3 + k] - color[k]) * factors[i]
      convert(color, OKLab, OKLCH, color)
      color[2] += speeds[i] * time
      convert(color, OKLCH, sRGBLinear, linear)
      lighten(amounts, periods, i, time)
      store(array, i)
    }
  })
}

export function gradient(names) {
  const stops = new Gradient(names).take(names.length).map((stop) => stop.toArray())
  const periods = floats(COUNT, periodOf)
  return contender(COUNT, (array, time) => {
    for (let i = 0; i < COUNT; i++) {
      const passes = time / periods[i]
      const position = (passes - Math.floor(passes)) * (stops.length - 1)
      const from = stops[position | 0]
      const to = stops[(position | 0) + 1]
      for (let k = 0; k < 3; k++) color[k] = from[k] + (to[k] - from[k]) * (position - (position | 0))
      convert(color, OKLab, sRGBLinear, linear)
      store(array, i)
    }
  })
}

// A world with no browser and no three.js, as on a game server: node examples/node/terminal.js
import { addEntity, createWorld } from 'bitecs'
import { createColorPlugin, Gradient } from 'bitecs-color'

const STEPS = 8
const DT = 1 / STEPS

const world = createWorld()
const colors = createColorPlugin(world)

function spawn(color) {
  const eid = addEntity(world)
  colors.set(eid, color)
  return eid
}

const entities = {
  tween: spawn('tomato'),
  hue: spawn('hsl(0 100% 50%)'),
  gradient: spawn('black'),
  flash: spawn('rebeccapurple'),
}
colors.tween(entities.tween, 'royalblue', { duration: 1 })
colors.cycleHue(entities.hue, 240)
colors.playGradient(entities.gradient, new Gradient(['navy', 'hotpink', 'gold']), { duration: 1 })
colors.flash(entities.flash, 'white', { duration: 0.5 })

/** The color's hex, after a swatch where the terminal can show one. */
function cell(color) {
  const hex = color.toHex()
  if (!process.stdout.hasColors?.(2 ** 24)) return hex.padEnd(12)
  const [red, green, blue] = Buffer.from(hex.slice(1), 'hex')
  return `\x1b[48;2;${red};${green};${blue}m  \x1b[0m ${hex}  `
}

const print = (first, cells) => console.log(first.padEnd(9) + cells.join('').trimEnd())

console.log(`backend: ${colors.backend}`)
print(
  'seconds',
  Object.keys(entities).map((name) => name.padEnd(12)),
)
for (let step = 0; step <= STEPS; step++) {
  colors.update(step === 0 ? 0 : DT)
  print(
    (step * DT).toFixed(3),
    Object.values(entities).map((eid) => cell(colors.shown(eid))),
  )
}

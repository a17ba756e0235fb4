import { addEntity, createWorld } from 'bitecs'
import { ColorLayer, createColorPlugin } from 'bitecs-color'

const LASTING = { duration: 7, fadeIn: 0.5, fadeOut: 1.5 }

export const SPELLS = {
  frost: [new ColorLayer({ name: 'frost', blend: 'mix', color: '#9fdcff', strength: 0.75, ...LASTING })],
  stone: [
    new ColorLayer({ name: 'stone', blend: 'gray', ...LASTING }),
    new ColorLayer({ name: 'dust', blend: 'mix', color: '#a39d94', strength: 0.4, ...LASTING }),
  ],
  poison: [new ColorLayer({ name: 'poison', blend: 'mix', color: '#7dff2a', strength: 0.5, ...LASTING })],
}

const HIT = new ColorLayer({ name: 'hit', blend: 'fill', color: '#fff6e0', duration: 0.35, fadeOut: 0.3 })
const HITS_A_SECOND = 400
const SECONDS_BETWEEN_SPELLS = 2.5
const SPELL_RADIUS = 2.3

/** What the camera looks at. */
export const CENTER = { x: 3.6, z: -6.4 }
/** A spell this far from the center is all in view, whatever the shape of the window. */
const AIM_DISTANCE = 2.8
/** In radians. Each aimed spell lands this much farther around the center, clear of the last. */
const AIM_TURN = 2.4

const RIPPLE = new ColorLayer({
  name: 'ripple',
  blend: 'add',
  color: '#e0a020',
  duration: 0.45,
  fadeIn: 0.1,
  fadeOut: 0.3,
})
/** Units a second. */
const RIPPLE_SPEED = 9
const SECONDS_BETWEEN_RIPPLES = 9

/** The base colors the cloth alone. A turn of the hue also takes in skin and gold, and so makes another people. */
const TEAMS = [
  { base: '#2f6bff', hue: 0 },
  { base: '#e8263f', hue: 0 },
  { base: '#14c2a3', hue: 0 },
  { base: '#ffb21e', hue: 0 },
  { base: '#1478d0', hue: 70 },
  { base: '#e0408f', hue: 0 },
  { base: '#16b8a6', hue: -135 },
]

/** Regiments across and deep, and the soldiers along a regiment's side. */
const [COLUMNS, ROWS, SIDE] = [9, 8, 7]
const PITCH = SIDE + 1.1

export type Simulation = ReturnType<typeof createSimulation>

export function createSimulation() {
  const world = createWorld()
  const colors = createColorPlugin(world)

  const soldiers = Array.from({ length: COLUMNS * ROWS * SIDE ** 2 }, (_, i) => {
    const regiment = Math.floor(i / SIDE ** 2)
    const [column, row] = [regiment % COLUMNS, Math.floor(regiment / COLUMNS)]
    const { base, hue } = TEAMS[(column + 3 * row + 1) % TEAMS.length]
    const eid = addEntity(world)
    colors.set(eid, base)
    colors.shiftHue(eid, hue + (Math.random() - 0.5) * 10)
    colors.shiftLuminance(eid, (Math.random() - 0.5) * 0.05)
    return {
      eid,
      x: (column - 6) * PITCH + (i % SIDE),
      z: -row * PITCH - (Math.floor(i / SIDE) % SIDE),
    }
  })

  function cast(layers: ColorLayer[], x: number, z: number): void {
    const struck = soldiers.filter((soldier) => Math.hypot(soldier.x - x, soldier.z - z) < SPELL_RADIUS)
    for (const layer of layers)
      colors.playLayer(
        struck.map(({ eid }) => eid),
        layer,
      )
  }

  let aim = 0

  function castInView(layers: ColorLayer[]): void {
    aim += AIM_TURN
    cast(layers, CENTER.x + AIM_DISTANCE * Math.sin(aim), CENTER.z + AIM_DISTANCE * Math.cos(aim))
  }

  const spells = Object.values(SPELLS)
  let hitsDue = 0
  let spellsDue = 0
  let untilRipple = 1

  /** One call for the whole army: each soldier waits until the ring reaches him. */
  function ripple(x = 5, z = -5): void {
    const delay = (_eid: number, i: number) => Math.hypot(soldiers[i].x - x, soldiers[i].z - z) / RIPPLE_SPEED
    colors.playLayer(
      soldiers.map(({ eid }) => eid),
      RIPPLE,
      { delay },
    )
    untilRipple = SECONDS_BETWEEN_RIPPLES
  }

  function fight(dt: number): void {
    const pick = <Item>(list: Item[]): Item => list[Math.floor(Math.random() * list.length)]
    for (hitsDue += dt * HITS_A_SECOND; hitsDue >= 1; hitsDue--) colors.playLayer(pick(soldiers).eid, HIT)
    for (spellsDue += dt / SECONDS_BETWEEN_SPELLS; spellsDue >= 1; spellsDue--)
      cast(pick(spells), 12 - Math.random() * 16, -1 - Math.random() * 16)
    if ((untilRipple -= dt) <= 0) ripple()
  }

  // The first frame already has its spells.
  cast(SPELLS.frost, 8.5, -2)
  cast(SPELLS.stone, 0.5, -1)
  cast(SPELLS.poison, 7, -13)
  colors.update(LASTING.fadeIn)
  return { colors, soldiers, castInView, ripple, fight }
}

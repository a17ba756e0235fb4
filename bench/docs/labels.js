// Which table of the manual shows each row of the benchmark, and in what words.

/** The games that have both GSAP and a hand-written loop as peers. The README and the chart show them too. */
export const GAMES = {
  'Layers: 1% are hit': 'Hits: 300 flashes start in each frame',
  'Army, beside GSAP': 'Army: textured, with hits and statuses',
  'Layers: pooled particles': 'Particles: all follow a gradient',
  '2% start a tween': 'Tweens: 600 start in each frame',
}

export const GAMES_WITHOUT_LAYERS = {
  '1% flash and change their mix': 'Hits with `flash`, each of which also changes a mix',
  'Particles, pooled': 'Particles with `playGradient`, reusing their entities',
  'Particles, respawned': 'The same, with a new entity for each particle',
}

export const ARMIES = {
  'Mixed army': 'A varied army',
  'Army, a swap on every soldier': 'The army with a palette swap on every soldier',
  'Swaps: all change sides': 'All soldiers fade from one swap to another',
  'Swaps: all bases tween': "Every soldier's color tweens under a swap",
}

export const LAYERS = {
  'Layers: a rainbow on 100,000 Oklcha': 'A repeating hue layer over `Oklcha` colors',
  'Layers: a rainbow on 100,000 Srgba': 'A repeating hue layer over `Srgba` colors',
  'Layers: three still on 100,000': 'Three layers each, none of which changes',
  'Layers: none left on 100,000': 'Nothing changes, after all layers have ended',
}

export const FRAMES = {
  'Hue cycle, Oklcha': 'Hue cycle, colors stored as `Oklcha`',
  'Hue cycle, Srgba': 'Hue cycle, stored as `Srgba`',
  'Hue cycle, Hsla': 'Hue cycle, stored as `Hsla`',
  'Hue cycle, ten spaces by turns': 'Hue cycle, neighbors stored in ten different spaces',
  'Tween from Srgba': 'Tween, stored as `Srgba`',
  'Pulse, Srgba': 'Pulse, stored as `Srgba`',
  'Mix + hue cycle + pulse': 'Mix, hue cycle and pulse together',
  'Linear mix, factor written': 'Mix in linear RGB, whose factor the game writes',
  Idle: 'Nothing changes',
  'Hue cycle, Oklcha, all columns held': '`Oklcha` hue cycle, all columns watched',
  'Idle, all columns held': 'Nothing changes, all columns watched',
  'Floor: copying the floats': 'For scale: only copying the colors, with no library',
}

export const ANIMATION = {
  'Eased tween (cubicOut)': 'Tween with `cubicOut` easing',
  'Flash over Srgba': '`flash`, stored as `Srgba`',
  'Shared gradient, five stops': 'All play one gradient of five stops',
  'Inherited tint, groups of 100': 'Groups of 100 inherit a tint that tweens',
}

export const SHAPES = {
  '100 entities': '100 entities',
  '1,000,000 entities': '1,000,000 entities',
  '1% of 100,000 animate, scattered': '100,000 entities, of which a random 1% cycle',
  '1,000 in 1,000,000 ids: together, cycling': '1,000 consecutive entities in a world of 1,000,000',
  '1,000 in 1,000,000 ids: scattered, cycling': '1,000 scattered entities in a world of 1,000,000',
  '1,000 in 1,000,000 ids: scattered, still': 'The same, while nothing changes',
  'Instance indices shuffled': '100,000 instances, bound in random order',
  'Ten meshes, by turns': '100,000 instances, neighbors on ten different meshes',
  'Hue cycle after swap-removes': '30,000 instances, reordered by many deaths and spawns',
  'Hue cycle with instance alpha': '30,000 instances, bound with `alpha: true`',
  '10,000 materials': '10,000 entities, each with its own material',
  'Surfaces, hue cycle': '100,000 surfaces',
  'Surfaces, mix + hue cycle + pulse': '100,000 surfaces with a mix and a pulse as well',
  'Surfaces, idle': '100,000 surfaces, while nothing changes',
  'Scalar backend, Oklcha hue cycle': '100,000 entities without WebAssembly',
}

export const READER = {
  'Read, all changed': 'Every color has changed',
  'Read, none changed': 'No color has changed',
}

export const CALLS = {
  'Color.from a hex string': '`Color.from` a hex string',
  'Color.to Oklcha': "`color.to('Oklcha')`",
  'Color.mix': '`color.mix`',
  'Spawn and remove': 'Add an entity, `set` its color, and remove it',
  'Start 64,000 tweens': '`tween`, on each of 64,000 entities in a new world',
  'Layers: play on a list of 64,000': '`playLayer` on a list of 64,000, per entity',
  'Encode and decode a tween': 'Save a tweening entity, and load it into an existing one',
  'The same, replacing the entity': 'The same, loading it into a new entity',
}

export const GARBAGE = {
  'Garbage, hue cycles': 'Hue cycles',
  'Garbage, every effect': 'Every effect',
  'Garbage, layers that start and end': 'Layers that start and end',
  'Garbage, turns, rims and delays': 'Hue, luminance and rim layers on surfaces, some delayed',
  'Garbage, surfaces, every effect': 'Every effect, on surfaces',
  'Garbage, swaps that fade': 'Palette swaps that fade in',
  'Garbage, scalar, hue cycles': 'Hue cycles, without WebAssembly',
  'Garbage, scalar, every effect': 'Every effect, without WebAssembly',
  'Garbage, update and read': 'Hue cycles, with a reader in place of the uploader',
  'Garbage, a flash call': 'Starting and removing a `flash`',
  'Garbage, a tween call': 'Starting and removing a `tween`',
}

export const MEMORY = {
  'Memory, colors only': 'Colors only',
  'Memory, colors only, all columns held': 'Colors only, all columns watched',
  'Memory, every effect': 'Every effect',
  'Memory, every effect, all columns held': 'Every effect, all columns watched',
  '1,000 worlds made and disposed': 'Left after 1,000 plugins are created and disposed',
  'resetWorld, one entity in a capacity of 1,000,000':
    '`resetWorld` with one entity and a `capacity` of 1,000,000',
  'Sent to the GPU, army': 'Sent to the GPU for the army',
}

export const PAUSES = {
  'Longest growth pause, at 8× the entities':
    'The longest pause to grow the arrays, while spawning 65,536 and 524,288 entities',
  'First use of a gradient, at 64× the stops': 'The first use of a gradient of 16,384 and of 1,048,576 stops',
  'Making a layer, at 16× the stops': 'Creating a layer from a gradient of 1,000 and of 16,000 stops',
}

export const SIZES = {
  Color: '`Color` alone',
  'Color, plugin and uploader': '`Color`, `createColorPlugin` and `createUploader`',
  'The same with ColorLayer': 'Those three and `ColorLayer`',
}

/** The peers that are not called by the name of their package. */
export const PEERS = {
  'three setHSL': "three's `setHSL`",
  'three lerpColors': "three's `lerpColors`",
  'three multiply': "three's `multiply`",
  'bare addComponent': "bitECS's `addComponent` alone",
  'bare bitECS': 'bitECS alone, with two empty components',
  "bitECS's snapshot": "bitECS's snapshot serializer",
  'the army by hand': 'the plain army, hand-written',
  'our army': 'our plain army',
  'our fading mixes': 'our mix layers, fading alike',
  'our tweens alone': 'our tweens with no swap',
  'our plain frame': 'our hue cycle on 30,000 plain instances',
  'our idle frame': 'our frame with no effects',
  'our Oklcha frame': 'our reference frame',
  'our Oklcha frame, held': 'our reference frame, all columns watched',
  'our Oklcha update': 'our reference frame, `update` only',
}

/** The army's other row has the same hand-written peer. */
const LEFT_OUT = ['Army']

// prettier-ignore
export const LABELED_ROWS = [GAMES, GAMES_WITHOUT_LAYERS, ARMIES, LAYERS, FRAMES, ANIMATION, SHAPES, READER, CALLS, GARBAGE, MEMORY, PAUSES]
  .flatMap(Object.keys)
  .concat(LEFT_OUT)

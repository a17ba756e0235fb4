import { addComponent, addEntity, addPrefab, createRelation, IsA, removeEntity } from 'bitecs'
import { ColorLayer, createTimeline, decodeColors, encodeColors, Gradient } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { BACKENDS, seededRandom, setUp } from '../../support/worlds.js'
import { rgbaOf } from './final-color.js'
import { createBatched, createInstanced, expectNumbers, itemAt, uniformsOf } from './support.js'

const SECOND = { duration: 1 }
const FIRE = new Gradient(['#ff000040', 'yellow', 'blue'])
const POISON = new ColorLayer({ blend: 'mix', color: 'limegreen', strength: 0.4 })
const SPAWN_IN = new ColorLayer({ blend: 'fill', color: 'cyan', duration: 1, fadeOut: 1 })

/** Each binds an entity, and returns the function that reads the numbers that would be drawn. */
const TARGETS = {
  bind(uploader, eid) {
    const material = new THREE.MeshBasicMaterial()
    uploader.bind(eid, material)
    return () => rgbaOf(material)
  },
  bindObject(uploader, eid) {
    const mesh = new THREE.Mesh()
    uploader.bindObject(eid, mesh)
    return () => [...rgbaOf(mesh.material), ...mesh.material.flashFill]
  },
  'bindObject as a surface'(uploader, eid) {
    const mesh = new THREE.Mesh()
    uploader.bindObject(eid, mesh, { surface: true })
    return () => [+mesh.material.visible, ...uniformsOf(mesh).surfaceValues.value.flatMap((v) => v.toArray())]
  },
  bindInstance(uploader, eid) {
    const mesh = createInstanced(1)
    uploader.bindInstance(eid, mesh, 0, { alpha: true })
    return () => [...itemAt(mesh.instanceColor, 0), mesh.geometry.attributes.color.getW(0)]
  },
  'bindInstance as a surface'(uploader, eid) {
    const mesh = createInstanced(1)
    uploader.bindInstance(eid, mesh, 0, { surface: true })
    const { data } = uniformsOf(mesh).instanceSurfaceTexture.value.image
    return () => Array.from(data, (half) => THREE.DataUtils.fromHalfFloat(half) / 4)
  },
  'bindInstance on a batch'(uploader, eid) {
    const mesh = createBatched(1)
    uploader.bindInstance(eid, mesh, 0, { alpha: true })
    return () => [...mesh.getColorAt(0, new THREE.Vector4())]
  },
  bindVertices(uploader, eid) {
    const attribute = new THREE.Float32BufferAttribute(4, 4)
    uploader.bindVertices(eid, attribute, 0, 1)
    return () => itemAt(attribute, 0)
  },
}

/** What a game may do to an entity in the frame in which it spawns it. */
const EFFECTS = {
  fade: ({ colors }, eid) => colors.fade(eid, 1, SECOND),
  tween: ({ colors }, eid) => colors.tween(eid, 'navy', SECOND),
  playGradient: ({ colors }, eid) => colors.playGradient(eid, FIRE, SECOND),
  followGradient: ({ colors }, eid) => colors.followGradient(eid, FIRE, 0.3),
  timeline: ({ colors }, eid) => createTimeline(colors).set(eid, 'teal').to(eid, 'red', SECOND).play(),
  mix: ({ colors }, eid) => colors.mix(eid, 'lightblue', 0.5),
  shiftHue: ({ colors }, eid) => colors.shiftHue(eid, 70),
  cycleHue: ({ colors }, eid) => colors.cycleHue(eid, 90),
  pulse: ({ colors }, eid) => colors.pulse(eid, { amount: -0.3, period: 1, phase: 0.3 }),
  tint: ({ colors }, eid) => colors.tint(eid, '#8080ff80'),
  flash: ({ colors }, eid) => colors.flash(eid, '#ffffff80', SECOND),
  layer: ({ colors }, eid) => colors.playLayer(eid, POISON),
  fadingLayer: ({ colors }, eid) => colors.playLayer(eid, SPAWN_IN, { elapsed: 0.5 }),
  inherit: ({ colors, squad }, eid) => colors.inherit(eid, squad),
  childOf: ({ world, ChildOf, squad }, eid) => addComponent(world, eid, ChildOf(squad)),
  newParent({ colors, spawn, squad }, eid) {
    const parent = spawn('#ffffff80')
    colors.inherit(parent, squad)
    colors.inherit(eid, parent)
  },
}

/** How an entity comes by its color. `bind(eid)` is called before or after. */
const BIRTHS = {
  set: ({ spawn }, bind) => bind(spawn('#dc143c40')),
  boundFirst: ({ colors, spawn }, bind) => colors.set(bind(spawn()), '#dc143c40'),
  prefab({ world, colors }, bind) {
    const prefab = addPrefab(world)
    colors.set(prefab, '#ffd70000')
    colors.fade(prefab, 1, SECOND)
    bind(addEntity(world, IsA(prefab)))
  },
  recycledId({ world, spawn, old }, bind) {
    removeEntity(world, old)
    bind(spawn('#00ff0000'))
  },
  pooled({ colors, old }, bind) {
    colors.set(old, '#00ff0000')
    bind(old)
  },
  shifted({ colors, old }, bind) {
    colors.shiftHue(old, 200)
    bind(old)
  },
  snapshot({ world, colors, squad, old }, bind) {
    colors.inherit(old, squad)
    const bytes = createSnapshotSerializer(world, colors.saved(2), new ArrayBuffer(2 ** 14))([squad, old])
    bind(createSnapshotDeserializer(world, colors.saved(2))(bytes).get(old))
  },
  decoded({ colors, squad, old }, bind) {
    colors.inherit(old, squad)
    bind(decodeColors(colors, encodeColors(colors, [squad, old])).get(old))
  },
}

/** A game that has had its update for this frame. */
function setUpGame(backend) {
  const ChildOf = createRelation()
  const game = setUp(backend, { childOf: ChildOf })
  const [squad, old] = [game.spawn('white'), game.spawn('orange')]
  game.colors.tint(squad, '#ff8080')
  game.colors.fade(squad, 0, SECOND)
  game.colors.shiftHue(old, 30)
  game.colors.update(0.25)
  return { ...game, ChildOf, squad, old, uploader: createUploader(game.colors) }
}

/** Holds the first upload to that of a twin with an update of no time before it, and the next frame too. */
function expectFirstColor(backend, target, birth, effects) {
  const [alone, twin] = [false, true].map((updates) => {
    const game = setUpGame(backend)
    let read
    let born
    BIRTHS[birth](game, (eid) => ((read = TARGETS[target](game.uploader, eid)), (born = eid)))
    for (const effect of effects) EFFECTS[effect](game, born)
    if (updates) game.colors.update(0)
    game.uploader.upload()
    const first = read()
    game.colors.update(0.25)
    game.uploader.upload()
    return [...first, ...read()]
  })
  expect(alone, [target, birth, ...effects].join()).toEqual(twin.map((value) => expect.closeTo(value, 3)))
}

describe.each(BACKENDS)('an entity that is bound after the update, on %s', (backend) => {
  it.each(Object.keys(TARGETS))('has its color at the next upload through %s', (target) => {
    for (const birth of Object.keys(BIRTHS)) expectFirstColor(backend, target, birth, [])
    for (const effect of Object.keys(EFFECTS)) expectFirstColor(backend, target, 'set', [effect])
  })

  it('has it under any effects together', () => {
    const random = seededRandom()
    const pick = (table) => Object.keys(table)[Math.floor(random() * Object.keys(table).length)]
    for (let round = 0; round < 100; round++) {
      const effects = new Set([pick(EFFECTS), pick(EFFECTS), pick(EFFECTS)])
      expectFirstColor(backend, pick(TARGETS), pick(BIRTHS), effects)
    }
  })

  it('moves no clock, ends nothing and changes no other entity', () => {
    const { colors, spawn, uploader, old } = setUpGame(backend)
    const onComplete = vi.fn()
    const readOld = TARGETS.bind(uploader, old)
    uploader.upload()
    const before = readOld()
    const eid = spawn('#ff000000')
    colors.fade(eid, 1, { duration: 1, onComplete })
    colors.set(old, 'blue')
    const read = TARGETS.bind(uploader, eid)
    for (let i = 0; i < 3; i++) uploader.upload()
    expectNumbers(read(), [1, 0, 0, 0])
    expect([readOld(), colors.finished(), onComplete.mock.calls]).toEqual([before, [], []])
    colors.update(0.25)
    uploader.upload()
    expectNumbers(read(), [1, 0, 0, 0.25])
  })

  it('is still news to a second uploader that has shown it before', () => {
    const { colors, uploader, old } = setUpGame(backend)
    const other = createUploader(colors)
    const read = TARGETS.bind(other, old)
    other.upload()
    colors.stop(old)
    colors.set(old, 'blue')
    TARGETS.bind(uploader, old)
    uploader.upload()
    colors.update(0)
    other.upload()
    expectNumbers(read(), [0, 0, 1, 1])
  })
})

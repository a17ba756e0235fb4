import { addEntity, removeComponent, removeEntity, resetWorld } from 'bitecs'
import { Color, createColorReader, packRgb } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { converter } from 'culori'
import { BoxGeometry, InstancedMesh, MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom, setUp } from '../../support/worlds.js'

/** One read, as `[eid, rgb, alpha]` for each entity. */
function readAll(reader) {
  const reports = []
  expect(reader.read((...report) => reports.push(report))).toBe(reports.length)
  return reports
}

const idsOf = (reader) => readAll(reader).map(([eid]) => eid)

describe.each(BACKENDS)('a color reader, on %s', (backend) => {
  it('reports every colored entity at first, and then those that changed', () => {
    const { colors, spawn } = setUp(backend)
    const [still, , turning, black] = [
      spawn('tomato'),
      spawn(),
      spawn('hsl(0 100% 50% / 0.5)'),
      spawn('#0000'),
    ]
    colors.update(0)
    createUploader(colors).upload()
    readAll(createColorReader(colors))
    const reader = createColorReader(colors)
    expect(readAll(reader)).toEqual([
      [still, 0xff6347, 1],
      [turning, 0xff0000, 0.5],
      [black, 0, 0],
    ])
    expect(readAll(reader)).toEqual([])
    colors.cycleHue(turning, 120)
    colors.update(1)
    expect(readAll(reader)).toEqual([[turning, 0x00ff00, 0.5]])
    colors.fade(still, 0.25, { duration: 1 })
    colors.stop(turning)
    colors.update(1)
    colors.update(1)
    expect(readAll(reader)).toEqual([
      [still, 0xff6347, 0.25],
      [turning, 0xff0000, 0.5],
    ])
  })

  it('rounds as culori and packRgb do, on both sides of every step and bucket, and clips HDR', () => {
    const { colors, spawn } = setUp(backend)
    const [toLinear, toRgb] = [converter('lrgb'), converter('rgb')]
    const steps = Array.from(
      { length: 255 },
      (_, byte) => toLinear({ mode: 'rgb', r: (byte + 0.5) / 255, g: 0, b: 0 }).r,
    )
    const edges = Array.from({ length: 4096 }, (_, i) => (i + 1) / 4096)
    const ids = [...steps, ...edges, 1e-30, 7, 3e38].map((value) => {
      const [bits] = new Int32Array(Float32Array.of(value).buffer)
      return spawn(Color.linearRgb(...new Float32Array(Int32Array.of(bits - 1, bits, bits + 1).buffer)))
    })
    colors.update(0)
    const byCulori = (eid) => {
      const [red, green, blue] = colors.shown(eid).toArray()
      const { r, g, b } = toRgb({ mode: 'lrgb', r: red, g: green, b: blue })
      return [r, g, b].reduce((packed, each) => packed * 256 + Math.round(Math.min(each, 1) * 255), 0)
    }
    const packed = readAll(createColorReader(colors)).map(([, rgb]) => rgb)
    expect(packed).toEqual(ids.map(byCulori))
    expect(packed).toEqual(ids.map((eid) => packRgb(colors.shown(eid))))
  })

  it('waits for the first update of an entity, skips one that left, and reports a recycled id anew', () => {
    const { world, colors, spawn, BaseColor } = setUp(backend)
    const reader = createColorReader(colors)
    const ids = [spawn('red'), spawn('red'), spawn('red')]
    expect(idsOf(reader)).toEqual([])
    colors.update(0)
    removeEntity(world, ids[0])
    removeComponent(world, ids[1], BaseColor)
    expect(idsOf(reader)).toEqual([ids[2]])
    removeEntity(world, ids[2])
    expect(spawn('red')).toBe(ids[2])
    colors.update(0)
    expect(idsOf(reader)).toEqual([ids[2]])
    resetWorld(world)
    expect(idsOf(reader)).toEqual([])
    const fresh = spawn('red')
    colors.update(0)
    expect(idsOf(reader)).toEqual([fresh])
  })

  it('shares a growing world with readers and uploaders that look in any order, or skip frames', () => {
    const { colors, spawn, LinearColor } = setUp(backend, { capacity: 32 })
    const random = seededRandom()
    const COUNT = 640
    const ids = []
    const readers = [0, 1].map(() => ({ reader: createColorReader(colors), due: new Set() }))
    // In order, and reversed: the uploader's two ways through the kernel.
    const uploaders = [(i) => i, (i) => COUNT - 1 - i].map((slotOf) => ({
      slotOf,
      uploader: createUploader(colors),
      mesh: new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), COUNT),
    }))
    const looks = [
      ...readers.map(({ reader, due }) => () => {
        const sorted = [...due].sort((a, b) => a - b)
        expect(readAll(reader)).toEqual(sorted.map((eid) => [eid, packRgb(colors.shown(eid)), 1]))
        due.clear()
      }),
      ...uploaders.map(({ uploader, mesh, slotOf }) => () => {
        uploader.upload()
        expect(ids.map((_, i) => mesh.instanceColor.getX(slotOf(i)))).toEqual(
          ids.map((eid) => LinearColor.r[eid]),
        )
      }),
    ]
    for (let frame = 1; frame <= 40; frame++) {
      const known = ids.length
      while (ids.length < Math.min(COUNT, frame * 25)) {
        const i = ids.push(spawn()) - 1
        for (const { uploader, mesh, slotOf } of uploaders) uploader.bindInstance(ids[i], mesh, slotOf(i))
      }
      const share = [0, 0.02, 0.6, 1][Math.floor(random() * 4)]
      for (const eid of ids.filter((_, i) => i >= known || random() < share)) {
        colors.set(eid, Color.linearRgb(frame / 40, random(), random()))
        for (const { due } of readers) due.add(eid)
      }
      colors.update(0)
      for (let i = 0; i < 3; i++) looks[Math.floor(random() * looks.length)]()
    }
    for (const look of looks) look()
  })

  it('leaves an uploader the final color of an entity that it has read', () => {
    const { world, colors, spawn } = setUp(backend)
    const [uploader, material, eid] = [createUploader(colors), new MeshBasicMaterial(), spawn('red')]
    uploader.bind(eid, material)
    colors.update(0)
    uploader.upload()
    colors.set(eid, 'blue')
    colors.update(0)
    readAll(createColorReader(colors))
    removeEntity(world, eid)
    expect(material.color.getHex()).toBe(0x0000ff)
  })

  it('lets the callback remove entities, grow the world and run an update', () => {
    const { world, colors, spawn } = setUp(backend, { capacity: 128 })
    const reader = createColorReader(colors)
    const ids = Array.from({ length: 100 }, () => spawn('red'))
    colors.update(0)
    const seen = []
    let late
    reader.read((eid) => {
      if (seen.push(eid) > 1) return
      for (let i = 0; i < 500; i++) late = addEntity(world)
      colors.set(late, 'blue')
      for (const each of ids.slice(0, 40)) removeEntity(world, each)
      colors.update(0)
    })
    expect(seen).toEqual([ids[0], ...ids.slice(40)])
    expect(readAll(reader)).toEqual([[late, 0x0000ff, 1]])
  })
})

describe('the errors of a color reader', () => {
  function setUpThree() {
    const { colors, spawn } = setUp()
    const ids = [spawn('red'), spawn('lime'), spawn('blue')]
    colors.update(0)
    return { colors, ids, reader: createColorReader(colors) }
  }

  it('come after the other entities were reported', () => {
    const { colors, ids, reader } = setUpThree()
    const seen = []
    const failFirst = (eid) => {
      if (seen.push(eid) === 1) throw new Error('no sprite')
    }
    expect(() => reader.read(failFirst)).toThrow('no sprite')
    expect(seen).toEqual(ids)
    expect(idsOf(reader)).toEqual([])
    expect(() => createColorReader(colors).read(() => JSON.parse(''))).toThrow(AggregateError)
  })

  it('name bad input, which loses no change', () => {
    const { ids, reader } = setUpThree()
    expect(() => createColorReader({})).toThrow(/result of createColorPlugin/)
    expect(() => reader.read()).toThrow(/argument of read must be a function/)
    expect(idsOf(reader)).toEqual(ids)
  })

  it('refuse a read within a read', () => {
    const { ids, reader } = setUpThree()
    expect(() => reader.read((eid) => eid === ids[0] && idsOf(reader))).toThrow(/same reader's callback/)
    expect(idsOf(reader)).toEqual([])
  })

  it('follow dispose, which may come at any time and twice', () => {
    const { colors, ids, reader } = setUpThree()
    const [other, last] = [createColorReader(colors), createColorReader(colors)]
    expect(reader.read(() => reader.dispose())).toBe(1)
    reader.dispose()
    expect(() => idsOf(reader)).toThrow(/reader was disposed/)
    readAll(last)
    colors.set(ids[1], 'gold')
    colors.update(0)
    readAll(other)
    expect(idsOf(last)).toEqual([ids[1]])
    expect(other.read(() => {})).toBe(0)
    colors.dispose()
    expect(() => idsOf(other)).toThrow(/plugin was disposed/)
    other.dispose()
  })
})

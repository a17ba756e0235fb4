import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { InstancedMesh2 } from '@three.ez/instanced-mesh'
import { Color } from 'bitecs-color'
import { BoxGeometry, MeshBasicMaterial, RawShaderMaterial } from 'three'
import { build } from 'vite'
import { describe, expect, it } from 'vitest'
import { BACKENDS, seededRandom } from '../../support/worlds.js'
import { setUpUploader } from './support.js'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const createMesh = (count) =>
  new InstancedMesh2(new BoxGeometry(), new MeshBasicMaterial(), { capacity: count }).addInstances(count)
const rgbaAt = (mesh, id) => [...mesh.getColorAt(id), mesh.getOpacityAt(id)]

describe.each(BACKENDS)('an InstancedMesh2 on %s', (backend) => {
  it.each([
    [1, true],
    [1, false],
    [7919, true],
    [7919, false],
  ])('matches a plain record, with ids %i apart and alpha %s', (step, hasAlpha) => {
    const SIZE = 2500
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const random = seededRandom()
    const mesh = createMesh(SIZE)
    const record = Array.from({ length: SIZE }, () => [1, 1, 1, 1])
    const isOpaque = (id) => !hasAlpha || id % 700 === 0
    const eidById = new Map(record.map((_, i) => [(i * step) % SIZE, spawn('white')]))
    for (const [id, eid] of eidById) uploader.bindInstance(eid, mesh, id, { alpha: !isOpaque(id) })
    for (const share of [1, 0.5, 0.01, 1, 0.9, 1]) {
      for (const [id, eid] of eidById) {
        if (random() >= share) continue
        const rgba = [0, 1, 2, 3].map(() => Math.fround(random()))
        colors.set(eid, Color.linearRgba(...rgba))
        record[id] = isOpaque(id) ? [...rgba.slice(0, 3), 1] : rgba
      }
      frame()
      expect(record.map((_, id) => rgbaAt(mesh, id))).toEqual(record)
      // One id is used again, and the mesh grows.
      const id = Math.floor(random() * SIZE)
      mesh
        .removeInstances(id)
        .addInstances(1)
        .resizeBuffers(mesh.capacity + 300)
      eidById.delete(id)
      record[id] = [1, 1, 1, 1]
    }
  })

  it('writes the other instances when one lies beyond a smaller capacity', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const mesh = createMesh(200)
    const eids = Array.from({ length: 200 }, () => spawn('red'))
    eids.forEach((eid, id) => uploader.bindInstance(eid, mesh, id))
    frame()
    mesh.clearInstances().resizeBuffers(4)
    for (const eid of eids) colors.set(eid, 'blue')
    frame()
    for (const eid of eids) colors.set(eid, 'lime')
    expect([frame(), rgbaAt(mesh, 3)]).toEqual([4, [0, 1, 0, 1]])
  })

  it("leaves a refused id to the game, and the level's materials too", () => {
    const { spawn, uploader } = setUpUploader(backend)
    const raw = new RawShaderMaterial()
    const mesh = createMesh(2).addLOD(new BoxGeometry(), raw, 5)
    uploader.bindInstance(spawn('red'), mesh, 0)
    mesh.setColorAt(1, 'blue')
    expect(() => uploader.bindInstance(spawn('red'), mesh, 1, { surface: true })).toThrow(/RawShaderMaterial/)
    mesh.removeInstances(1).addInstances(1)
    expect(rgbaAt(mesh, 1)).toEqual([0, 0, 1, 1])
    expect(mesh.children[0].material).toBe(raw)
  })
})

describe('the package of InstancedMesh2', () => {
  it('has a class that the type of bindInstance accepts', () => {
    const call = [pathOf('../../../node_modules/typescript/bin/tsc'), '-p', pathOf('instanced-mesh2-types')]
    const { status, stdout, stderr } = spawnSync(process.execPath, call, { encoding: 'utf8' })
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' })
  })

  it('is needed for development only', () => {
    const manifest = JSON.parse(readFileSync(pathOf('../../../package.json'), 'utf8'))
    const fields = Object.keys(manifest).filter((key) => manifest[key]?.['@three.ez/instanced-mesh'])
    expect(fields).toEqual(['devDependencies'])
  })

  it('enters no bundle, and is not imported even for its types', async () => {
    const entry = ['index.ts', 'webgpu.ts'].map((file) => pathOf(`../../../systems/three/${file}`))
    const files = []
    await build({
      configFile: false,
      logLevel: 'error',
      plugins: [{ name: 'list', moduleParsed: ({ id }) => void files.push(id) }],
      build: {
        write: false,
        lib: { entry, formats: ['es'] },
        rolldownOptions: { external: /^(three|bitecs)/ },
      },
    })
    expect(files).toContain(pathOf('../../../systems/three/instances/instanced-mesh2.ts'))
    expect(files.filter((file) => file.includes('node_modules'))).toEqual([])
    const sources = [
      ...files.filter((file) => file.endsWith('.ts')),
      pathOf('../../../systems/three/uploader-types.ts'),
    ]
    expect(sources.filter((file) => readFileSync(file, 'utf8').includes("'@three.ez"))).toEqual([])
  })
})

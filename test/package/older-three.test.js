import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createConsumer, snippetsOf } from './consumer.js'

/** Calls every method of the uploader. Each refusal shows that the type has not decayed to `any`. */
const PROGRAM = `
import type { ColorPlugin } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import * as THREE from 'three'

declare const colors: ColorPlugin, batch: THREE.BatchedMesh, interleaved: THREE.InterleavedBufferAttribute

const uploader = createUploader(colors, { encoding: 'srgb', updateRanges: false })
const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(), new THREE.MeshStandardMaterial(), 1)
uploader.bind(1, mesh.material, { property: 'emissive', alpha: true })
uploader.bind(1, new THREE.Mesh().material)
uploader.bind(1, new THREE.PointLight())
uploader.bind(1, new THREE.Fog(0))
uploader.bind(1, new THREE.FogExp2(0))
uploader.bind(1, new THREE.Scene())
uploader.bind(1, new THREE.Color())
uploader.bind(1, new THREE.Uniform(new THREE.Vector4()))
uploader.bindInstance(1, mesh, 0, { alpha: true })
uploader.bindInstance(1, batch, 0)
uploader.bindVertices(1, mesh.geometry.attributes.color, 0, 1)
uploader.bindVertices(1, interleaved, 0, 1)
uploader.bindObject(1, new THREE.Group())
uploader.unbind(1)
export const count: number = uploader.upload()
uploader.dispose()

// @ts-expect-error
uploader.bind(1, 'red')
// @ts-expect-error
uploader.bindInstance(1, new THREE.Mesh(), 0)
// @ts-expect-error
uploader.bindVertices(1, mesh.geometry, 0, 1)
// @ts-expect-error
uploader.bindObject(1, mesh.material)
`

describe.each(['0.160', '0.175', '0.186'])('with three %s', (version) => {
  let consumer
  beforeAll(() => {
    consumer = createConsumer()
    consumer.add('three', `three-${version}`)
    consumer.add('@types/three', `types-three-${version}`)
  })
  afterAll(() => consumer.remove())

  test.each([
    ['nodenext', 'nodenext'],
    ['bundler', 'preserve'],
  ])("the types and the README's example compile under %s", (moduleResolution, module) => {
    consumer.write('program.ts', PROGRAM)
    consumer.write('main.ts', snippetsOf('README.md')[0].code)
    const options = { module, moduleResolution, skipLibCheck: false, noEmit: true }
    expect(() => consumer.compile(['program.ts', 'main.ts'], options)).not.toThrow()
  })

  test('the uploader imports nothing that the release lacks', () => {
    consumer.write(
      'load.js',
      "import { createUploader } from 'bitecs-color/three'\nconsole.log(typeof createUploader)",
    )
    expect(consumer.run(process.execPath, ['load.js'])).toBe('function\n')
  })
})

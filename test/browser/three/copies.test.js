import { describe, expect, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED, WHITE } from './renderers.js'

describeRenderers('a copy of a material', ({ play, isWebGL, half, release }) => {
  describe.each(['bindObject', 'instanced', ...(release < 183 ? [] : ['batched'])])('by %s', (way) => {
    it('has its own colors', async () => {
      const shots = await play(({ THREE, subject, uploader, shoot }, how) => {
        const material = new THREE.MeshLambertMaterial({ emissive: 'blue' })
        const [{ mesh, eid }] = [how, how, 'unbound'].map((kind, cell) => subject(kind, material, { cell }))
        shoot(3)
        mesh.material.emissive.set('red')
        return [shoot(3), (uploader.unbind(eid), shoot(3))]
      }, way)
      expectPixels(shots, [
        [RED, BLUE, BLUE],
        [way === 'bindObject' ? BLUE : RED, BLUE, BLUE],
      ])
    })

    it('takes on a texture that the original gets later, and keeps its own edits', async () => {
      const shots = await play(({ THREE, texels, subject, shoot }, how) => {
        const material = new THREE.MeshLambertMaterial({ emissive: 'white' })
        const [edited, faded] = [0, 1].map((cell) => subject(how, material, { cell }))
        edited.mesh.material.emissive.set('cyan')
        faded.fade(0.5)
        shoot(2)
        return [
          [255, 255, 0, 255],
          [0, 0, 255, 255],
        ].map((texel) => {
          Object.assign(material, { emissiveMap: texels(texel), needsUpdate: true })
          return shoot(2)
        })
      }, way)
      expectPixels(shots, [
        [LIME, [half, half, 0]],
        [BLUE, [0, 0, half]],
      ])
    })

    it('is made although its class needs arguments', async () => {
      const shots = await play(({ THREE, subject, shoot }, how) => {
        class Painted extends THREE.MeshBasicMaterial {
          constructor({ paint }) {
            super({ color: paint })
          }
        }
        const { fade } = subject(how, new Painted({ paint: 'red' }))
        return [1, 0.5].flatMap((alpha) => (fade(alpha), shoot(1)))
      }, way)
      expectPixels(shots, [RED, [half, 0, 0]])
    })
  })

  it.each(
    isWebGL
      ? ['a new onBeforeCompile', 'a chained one', 'its own cache key']
      : ['a colorNode', 'a chained hook'],
  )('shows %s that is put on after binding, with its own flash', async (patch) => {
    const shots = await play(({ THREE, TSL, renderer, colors, subject, shoot }, kind) => {
      const material = renderer.isWebGPURenderer
        ? new THREE.MeshBasicNodeMaterial()
        : new THREE.MeshBasicMaterial()
      const [other, { mesh, eid }] = [0, 1].map((cell) => subject('bindObject', material, { cell }))
      const copy = mesh.material
      colors.set(eid, 'yellow')
      shoot(2)
      const before = kind === 'a chained one' ? copy.onBeforeCompile : () => {}
      const { setupOutput } = copy
      if (kind === 'a colorNode') copy.colorNode = TSL.vec3(0, 1, 1)
      else if (kind === 'a chained hook')
        copy.setupOutput = function (builder, output) {
          return setupOutput.call(this, builder, output)
        }
      else
        copy.onBeforeCompile = (shader, gl) => {
          before(shader, gl)
          shader.fragmentShader = shader.fragmentShader.replace(
            '#include <map_fragment>',
            'diffuseColor.r = 0.0;',
          )
        }
      if (kind === 'a chained hook') copy.colorNode = TSL.materialColor.mul(TSL.vec3(0, 1, 1))
      if (kind === 'its own cache key') copy.customProgramCacheKey = () => 'green'
      copy.needsUpdate = true
      const flash = (entity, color) => colors.flash(entity, color, { duration: 1 })
      return [(flash(other.eid, 'red'), shoot(2)), (flash(eid, 'blue'), shoot(2)), shoot(2, 1)]
    }, patch)
    expectPixels(shots, [
      [RED, LIME],
      [RED, BLUE],
      [WHITE, LIME],
    ])
  })

  it.runIf(isWebGL)('takes cascaded shadows after binding, and loses them again', async () => {
    const { shots, defines } = await play(
      ({ THREE, CSM, renderer, scene, camera, colors, subject, shoot }) => {
        renderer.shadowMap.enabled = true
        const csm = new CSM({
          camera,
          parent: scene,
          cascades: 3,
          lightDirection: new THREE.Vector3(0, 0, -1),
        })
        const material = new THREE.MeshStandardMaterial({ color: 0x808080 })
        const subjects = [
          ['bindObject', material],
          ['unbound', material.clone()],
          ['unbound', material],
        ].map(([way, worn], cell) => subject(way, worn, { cell }))
        for (const { mesh } of subjects.slice(0, 2)) csm.setupMaterial(mesh.material)
        csm.update()
        const lit = shoot(3)
        colors.flash(subjects[0].eid, 'red', { duration: 1 })
        const flashing = shoot(1)
        csm.dispose()
        return { shots: [lit, flashing, shoot(1)], defines: Object.keys(material.defines) }
      },
    )
    const [[bound, byHand, plain], ...flashes] = shots
    expectPixels([bound, flashes], [byHand, [[RED], [RED]]])
    expect(bound[0]).toBeLessThan(plain[0] - 20)
    expect(defines).toEqual(['STANDARD'])
  })

  it.each(['#ff000000', '#ff000080'])(
    'on a clone looks like the original once its %s source is unbound',
    async (color) => {
      const shot = await play(({ THREE, colors, place, subject, uploader, shoot }, faded) => {
        const { mesh, eid } = subject('bindObject', new THREE.MeshLambertMaterial({ emissive: 'lime' }))
        shoot(1)
        colors.set(eid, faded)
        colors.flash(eid, 'blue', { duration: 1 })
        shoot(1)
        mesh.material.emissive.set('red')
        place(mesh.clone(), 1)
        shoot(2)
        uploader.unbind(eid)
        return shoot(2)
      }, color)
      expectPixels(shot, [LIME, LIME])
    },
  )

  it('is taken off a part that has left, and not off one that another entity holds, by binding again', async () => {
    const shots = await play(({ THREE, scene, colors, spawn, place, quad, uploader, shoot }) => {
      const [body, sword, hat, cape] = [0, 1, 2, 3].map((cell) => quad(cell))
      const model = place(new THREE.Group().add(body, sword, hat))
      const knight = spawn('red')
      uploader.bindObject(knight, model)
      uploader.bindObject(spawn('blue'), sword)
      scene.add(hat)
      model.add(cape)
      uploader.bindObject(knight, model)
      const renewed = shoot(4)
      colors.set(knight, 'transparent')
      const hidden = shoot(4)
      uploader.bindObject(spawn('lime'), model)
      return [renewed, hidden, shoot(4)]
    })
    expectPixels(shots, [
      [RED, BLUE, WHITE, RED],
      [BLACK, BLUE, WHITE, BLACK],
      [LIME, BLUE, WHITE, LIME],
    ])
  })

  it('shows a flash of one frame that falls on a rebuilt shader', async () => {
    const shots = await play(({ THREE, colors, subject, shoot }) => {
      const { mesh, eid } = subject('bindObject', new THREE.MeshBasicMaterial())
      shoot(1)
      shoot(1)
      colors.flash(eid, 'red', { duration: 1 })
      Object.assign(mesh.material, { fog: false, needsUpdate: true })
      return [...shoot(1), ...shoot(1, 1)]
    })
    expectPixels(shots, [RED, WHITE])
  })
})

import { it } from 'vitest'
import { BLACK, BLUE, describeRenderers, expectPixels, LIME, RED, WHITE } from './renderers.js'

describeRenderers('the frame loop', ({ play, isWebGL, release }) => {
  const hasBatches = release >= 166
  const hasBatchAlpha = release >= (isWebGL ? 183 : 185)

  it('draws a first frame whose dt is negative', async () => {
    const pixels = await play(({ colors, uploader, spawn, quad, shoot }) => {
      const eid = spawn('red')
      uploader.bind(eid, quad(0).material)
      colors.tween(eid, 'blue', { duration: 1 })
      return [shoot(1, -0.25), shoot(1, 1)]
    })
    expectPixels(pixels, [[RED], [BLUE]])
  })

  for (const way of ['finished()', 'onComplete']) {
    it.each([
      ['the final color', 'blue', BLUE, hasBatches],
      ['the end of a fade', '#f000', BLACK, hasBatchAlpha],
    ])(`keeps %s of an entity removed in ${way}, whose id is reused`, async (_, target, shown, withBatch) => {
      const pixels = await play(
        (stage, { way, target, withBatch }) => {
          const { THREE, colors, uploader, spawn, remove, quad, place, instanced, batched, look } = stage
          const options = { alpha: target !== 'blue' }
          const attribute = new THREE.Float32BufferAttribute(16, 4)
          const painted = quad(2, new THREE.MeshBasicMaterial({ vertexColors: true, transparent: true }))
          painted.geometry = stage.square.clone().setAttribute('color', attribute)
          const binders = [
            (eid) => uploader.bindObject(eid, quad(0)),
            (eid) => uploader.bind(eid, quad(1).material),
            (eid) => uploader.bindVertices(eid, attribute, 0, 4),
            (eid) => uploader.bindInstance(eid, place(instanced(1), 3), 0, options),
            (eid) => withBatch && uploader.bindInstance(eid, place(batched(1), 4), 0, options),
          ]
          function end(eid) {
            remove(eid)
            spawn('lime')
          }
          for (const bind of binders) {
            const eid = spawn('red')
            bind(eid)
            colors.tween(eid, target, { duration: 0.11, onComplete: way === 'onComplete' ? end : undefined })
          }
          const frames = [0, 0.06, 0.06, 0.06].map((dt) => {
            colors.update(dt)
            colors.finished().forEach(end)
            uploader.upload()
            return look(withBatch ? 5 : 4)
          })
          return [frames[0], frames[2], frames[3]]
        },
        { way, target, withBatch },
      )
      const kept = [WHITE, ...Array(withBatch ? 4 : 3).fill(shown)]
      expectPixels(pixels, [kept.map(() => RED), kept, kept])
    })
  }

  it('draws on after an unbind of a removed entity, and one after dispose', async () => {
    const pixels = await play(({ colors, uploader, spawn, remove, quad, shoot, look }) => {
      const eids = [spawn('red'), spawn('lime')]
      eids.forEach((eid, cell) => uploader.bind(eid, quad(cell).material))
      shoot(2)
      remove(eids[0])
      uploader.unbind(eids[0])
      const before = shoot(2)
      colors.dispose()
      uploader.unbind(eids[1])
      uploader.dispose()
      uploader.unbind(eids[1])
      return [before, look(2)]
    })
    expectPixels(pixels, [
      [RED, LIME],
      [RED, LIME],
    ])
  })

  it.each(['instances', 'vertices', ...(hasBatches ? ['batched instances'] : [])])(
    'gives all %s to a second renderer that skips frames',
    async (kind) => {
      const frames = await play(async (stage, kind) => {
        const { THREE, colors, spawn, look } = stage
        const uploader = stage.createUploader(colors, { updateRanges: false })
        const minimap = await stage.createRenderer()
        const eids = [0, 1, 2].map(() => spawn('red'))
        if (kind === 'vertices') {
          const attribute = new THREE.Float32BufferAttribute(18 * 3, 3)
          const square = stage.square.toNonIndexed()
          const corners = eids.flatMap((_, cell) => [
            ...square.clone().translate(cell, 0, 0).attributes.position.array,
          ])
          stage.quad(0, new THREE.MeshBasicMaterial({ vertexColors: true })).geometry =
            new THREE.BufferGeometry()
              .setAttribute('position', new THREE.Float32BufferAttribute(corners, 3))
              .setAttribute('color', attribute)
          eids.forEach((eid, i) => uploader.bindVertices(eid, attribute, i * 6, 6))
        } else {
          const mesh = kind === 'instances' ? stage.instanced(3) : stage.batched(3)
          eids.forEach((eid, i) => uploader.bindInstance(eid, mesh, i))
        }
        function frame(index, color, renderers) {
          colors.set(eids[index], color)
          colors.update(0)
          uploader.upload()
          return renderers.map((renderer) => look(3, renderer))
        }
        for (let i = 0; i < 3; i++) frame(0, 'red', [stage.renderer, minimap])
        frame(2, 'white', [stage.renderer, minimap])
        frame(0, 'lime', [stage.renderer])
        frame(1, 'blue', [stage.renderer])
        return frame(2, 'red', [minimap, stage.renderer])
      }, kind)
      for (const pixels of frames) expectPixels(pixels, [LIME, BLUE, RED])
    },
  )
})

import { describe, expect, it } from 'vitest'
import { BLACK, BLUE, describeRenderers, encode, expectPixels, LIME, RED, WHITE } from './renderers.js'

describeRenderers('a fade', ({ play, isWebGL, half, release }) => {
  /** The byte for a full channel that is blended in by `share`. */
  const byte = (share) => (isWebGL ? 255 * share : encode(share))
  const redOnBlue = (alpha) => [byte(alpha), 0, byte(1 - alpha)]

  describe.each(['bind', 'bindObject', 'instanced', ...(release < 183 ? [] : ['batched'])])(
    'by %s',
    (way) => {
      const hasInstances = way === 'instanced' || way === 'batched'
      const sources = ['map', 'alphaMap', 'opacity', ...(way === 'instanced' ? [] : ['vertices'])]

      it.each([...sources, ...(isWebGL ? [] : ['opacityNode'])])(
        'goes on ignoring the alpha of %s',
        async (source) => {
          const alphas = [1, 0.99, 0.5, 1, 0, 1]
          const shots = await play(
            ({ THREE, TSL, scene, square, texels, subject, shoot }, [how, from, steps]) => {
              const geometry = square.clone()
              const Kind = from === 'opacityNode' ? THREE.MeshBasicNodeMaterial : THREE.MeshBasicMaterial
              const material = new Kind({ map: texels([255, 0, 0, from === 'map' ? 64 : 255]) })
              if (from === 'alphaMap') material.alphaMap = texels([64, 64, 64, 255])
              if (from === 'opacity') material.opacity = 0
              if (from === 'opacityNode') material.opacityNode = TSL.float(0.25)
              if (from === 'vertices') {
                geometry.setAttribute(
                  'color',
                  new THREE.Float32BufferAttribute(Array(4).fill([1, 1, 1, 0.25]).flat(), 4),
                )
                material.vertexColors = true
              }
              scene.background = new THREE.Color('blue')
              const { fade } = subject(how, material, { geometry })
              return steps.flatMap((alpha) => (fade(alpha), shoot(1)))
            },
            [way, source, alphas],
          )
          expectPixels(shots, alphas.map(redOnBlue))
        },
      )

      it('multiplies the alpha of a material that is transparent', async () => {
        const shots = await play(({ THREE, texels, subject, shoot }, how) => {
          const material = new THREE.MeshBasicMaterial({ map: texels([255, 0, 0, 128]), transparent: true })
          const { fade } = subject(how, material)
          return [1, 0.5, 1].flatMap((alpha) => (fade(alpha), shoot(1)))
        }, way)
        expectPixels(
          shots,
          [0.5, 0.25, 0.5].map((share) => [byte(share), 0, 0]),
        )
      })

      it('is seen through glass again, and sorted as opaque', async () => {
        const [plain, ...shots] = await play(({ THREE, colors, place, quad, subject, shoot }, how) => {
          const glass = new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0 })
          const veil = new THREE.MeshBasicMaterial({ color: 'blue', transparent: true, opacity: 0.5 })
          const geometry = new THREE.PlaneGeometry(4, 1).translate(0.5, 0, 0)
          const add = (kind) => subject(kind, new THREE.MeshBasicMaterial({ color: 'red' }), { geometry })
          const paint = (alpha) =>
            colors.set(eid, `rgb(255 ${how === 'bind' ? '0 0' : '255 255'} / ${alpha})`)
          place(new THREE.AmbientLight())
          quad(0, glass).position.z = 1
          Object.assign(quad(1, veil), { renderOrder: -1 }).position.z = 1
          const { mesh } = add('unbound')
          const unbound = shoot(2)
          mesh.removeFromParent()
          const { eid } = add(how)
          const [first, , , again] = [1, 0.5, 0, 1].map((alpha) => (paint(alpha), shoot(2)))
          return [unbound, first, again]
        }, way)
        expect(plain[0][0]).toBeGreaterThan(200)
        expectPixels(shots, [plain, plain])
      })

      it.each(['DirectionalLight', 'PointLight'])('casts no shadow at alpha 0 under a %s', async (light) => {
        const [lit, ...shots] = await play(
          ({ THREE, castShadows, subject, shoot }, [how, type]) => {
            castShadows(THREE[type])(1)
            const bare = shoot(2)[1]
            const material = new THREE.MeshBasicMaterial({ shadowSide: THREE.DoubleSide })
            const { mesh, fade } = subject(how, material, { z: 1 })
            mesh.castShadow = true
            return [bare, ...[0, 1, 0.5, 0, 1].map((alpha) => (fade(alpha), shoot(2)[1]))]
          },
          [way, light],
        )
        expect(lit[0]).toBeGreaterThan(200)
        expectPixels(shots, [lit, BLACK, BLACK, lit, BLACK])
      })

      it('hides nothing at alpha 0', async () => {
        const shots = await play(({ THREE, quad, subject, shoot }, how) => {
          const behind = new THREE.MeshBasicMaterial({ color: 'lime', transparent: true })
          const fades = [false, true].map((transparent, cell) => {
            quad(cell, behind).renderOrder = 1
            return subject(how, new THREE.MeshBasicMaterial({ transparent }), { cell, z: 1 }).fade
          })
          return [1, 0].map((alpha) => (fades.forEach((fade) => fade(alpha)), shoot(2)))
        }, way)
        expectPixels(shots, [
          [WHITE, WHITE],
          [LIME, LIME],
        ])
      })

      it("keeps a cutout's outline, and that of its shadow", async () => {
        const shots = await play(({ THREE, castShadows, texels, subject, shoot }, how) => {
          const addFloor = castShadows()
          for (const cell of [2, 3]) addFloor(cell)
          const map = texels([255, 0, 0, 153], [255, 0, 0, 102], [255, 0, 0, 153], [255, 0, 0, 0])
          const material = new THREE.MeshBasicMaterial({ map, alphaTest: 0.5, shadowSide: THREE.DoubleSide })
          // Cells 0 and 2 are kept and cell 1 is cut out, which lights cell 2. Cell 2 shades cell 3.
          const geometry = new THREE.PlaneGeometry(4, 1).translate(1.5, 0, 0)
          const { mesh, fade } = subject(how, material, { z: 1, geometry })
          mesh.castShadow = true
          return [1, 0.4, 1].map((alpha) => (fade(alpha), shoot(4)))
        }, way)
        const whole = [RED, BLACK, RED, BLACK]
        expectPixels(shots, [whole, [[byte(0.4), 0, 0], BLACK, [255, byte(0.6), byte(0.6)], BLACK], whole])
      })

      it('comes back after a single frame of any alpha', async () => {
        const shots = await play(({ THREE, subject, shoot }, how) => {
          const fades = [0, 1].map((cell) => subject(how, new THREE.MeshBasicMaterial(), { cell }).fade)
          return [
            [1, 1],
            [1, 1],
            [0, 0.5],
            [1, 1],
            [0.5, 0],
            [1, 1],
          ].map((alphas) => (fades.forEach((fade, i) => fade(alphas[i])), shoot(2)))
        }, way)
        const [whole, gray] = [
          [WHITE, WHITE],
          [half, half, half],
        ]
        expectPixels(shots, [whole, whole, [BLACK, gray], whole, [gray, BLACK], whole])
      })

      it('lights the back of a double-sided mesh that was first drawn fading', async () => {
        const [bound, plain] = await play(({ THREE, place, subject, shoot }, how) => {
          place(new THREE.DirectionalLight(0xffffff, 2)).position.set(0, 0, 1)
          const geometry = new THREE.PlaneGeometry().rotateY(Math.PI)
          const [{ fade }] = [how, 'unbound'].map((kind, cell) =>
            subject(kind, new THREE.MeshLambertMaterial({ side: THREE.DoubleSide }), { cell, geometry }),
          )
          return [0.5, 1].map((alpha) => (fade(alpha), shoot(2)))[1]
        }, way)
        expect(plain[0]).toBeGreaterThan(150)
        expectPixels(bound, plain)
      })

      it('moves toward the background under each kind of blending', async () => {
        const [whole, halfway, gone] = await play(({ THREE, scene, texels, subject, shoot }, how) => {
          scene.background = new THREE.Color('blue')
          const fades = [
            { blending: THREE.NoBlending },
            { blending: THREE.AdditiveBlending },
            { blending: THREE.CustomBlending, blendSrc: THREE.OneFactor, blendDst: THREE.OneFactor },
            { blending: THREE.MultiplyBlending, premultipliedAlpha: THREE.REVISION > 177, transparent: true },
            { premultipliedAlpha: true },
          ].map((settings, cell) => {
            const material = new THREE.MeshBasicMaterial({ map: texels([255, 0, 0, 255]), ...settings })
            return subject(how, material, { cell }).fade
          })
          return [1, 0.5, 0].map((alpha) => (fades.forEach((fade) => fade(alpha)), shoot(5)))
        }, way)
        expectPixels([whole, gone], [[RED, [255, 0, 255], [255, 0, 255], BLACK, RED], Array(5).fill(BLUE)])
        expectPixels(halfway, [redOnBlue(0.5), [half, 0, 255], [half, 0, 255], [0, 0, half], redOnBlue(0.5)])
      })

      it('drops pixels under alphaHash, and blends none', async () => {
        const reds = await play(({ THREE, subject, shoot }, how) => {
          const geometry = new THREE.PlaneGeometry(12, 1).translate(5.5, 0, 0)
          const { fade } = subject(how, new THREE.MeshBasicMaterial({ alphaHash: true }), { geometry })
          fade(0.5)
          return shoot(12).map(([red]) => red)
        }, way)
        expect(new Set(reds)).toEqual(new Set([0, 255]))
      })

      it("leaves the game's own `visible` alone", async () => {
        const shots = await play(({ THREE, subject, shoot }, how) => {
          const subjects = [0, 1].map((cell) => subject(how, new THREE.MeshBasicMaterial(), { cell }))
          const show = (alpha) => (subjects.forEach(({ fade }) => fade(alpha)), shoot(2))
          const setVisible = (visible) =>
            (subjects[0].mesh.visible = subjects[1].mesh.material.visible = visible)
          return [show(0), (setVisible(false), show(1)), show(0), (setVisible(true), show(0)), show(1)]
        }, way)
        expectPixels(shots, [...Array(4).fill([BLACK, BLACK]), [WHITE, WHITE]])
      })

      // WebGPURenderer has one pipeline for a mesh and its material, and `bind` cannot swap the game's material.
      it.skipIf(way === 'bind' && !isWebGL)('compiles no more for 100 blinks than for two', async () => {
        const [two, hundred] = await play(
          ({ THREE, castShadows, countCompiles, texture, subject, render }, how) => {
            castShadows()(1)
            const count = countCompiles()
            const subjects = [THREE.FrontSide, THREE.DoubleSide].map((side) =>
              subject(how, new THREE.MeshStandardMaterial({ map: texture(40), side }), { z: 1 }),
            )
            // A cutout among the casters has three look at each one's shadow shader in every frame.
            const cutout = subject('unbound', new THREE.MeshBasicMaterial({ alphaTest: 0.5 }), { z: 1 })
            for (const { mesh } of [...subjects, cutout]) mesh.castShadow = true
            return [2, 98].map((blinks) => {
              for (let i = 0; i < blinks; i++)
                for (const alpha of [1, 0.5, 0, 1]) {
                  for (const { fade } of subjects) fade(alpha)
                  render()
                }
              return count()
            })
          },
          way,
        )
        expect(two).toBeGreaterThan(0)
        expect(hundred).toBe(two)
      })

      it('leaves the black of an additive glow empty under a flash', async () => {
        const shot = await play(({ THREE, scene, colors, texels, subject, shoot }, how) => {
          const map = texels([0, 0, 0, 255], [255, 255, 255, 255])
          const material = new THREE.MeshBasicMaterial({ map, blending: THREE.AdditiveBlending })
          const geometry = new THREE.PlaneGeometry(2, 1).translate(0.5, 0, 0)
          scene.background = new THREE.Color('blue')
          colors.flash(subject(how, material, { geometry }).eid, 'red', { duration: 1 })
          return shoot(2)
        }, way)
        expectPixels(shot, [BLUE, [255, 0, 255]])
      })

      it("shows a patch that is put on later, and keeps ignoring the texture's alpha", async () => {
        const shots = await play(({ THREE, TSL, renderer, texels, subject, shoot }, how) => {
          const Kind = renderer.isWebGPURenderer ? THREE.MeshBasicNodeMaterial : THREE.MeshBasicMaterial
          const { mesh, fade } = subject(how, new Kind({ map: texels([255, 255, 0, 64]) }))
          fade(0.5)
          shoot(1)
          if (renderer.isWebGPURenderer) mesh.material.colorNode = TSL.materialColor.mul(TSL.vec4(1, 0, 0, 1))
          else
            mesh.material.onBeforeCompile = (shader) => {
              const chunk = '#include <map_fragment>'
              shader.fragmentShader = shader.fragmentShader.replace(chunk, '$&\ndiffuseColor.g = 0.0;')
            }
          mesh.material.needsUpdate = true
          return [0.5, 1, 0.5].flatMap((alpha) => (fade(alpha), shoot(1)))
        }, way)
        expectPixels(shots, [[half, 0, 0], RED, [half, 0, 0]])
      })

      it('fades as the square of alpha under alphaToCoverage', async () => {
        const shots = await play(async ({ THREE, createRenderer, colors, uploader, subject, look }, how) => {
          const smooth = await createRenderer({ antialias: true })
          const { fade } = subject(how, new THREE.MeshBasicMaterial({ alphaToCoverage: true }))
          return [1, 0.5, 0, 1].map((alpha) => {
            fade(alpha)
            colors.update(0)
            uploader.upload()
            return look(1, smooth)[0][0]
          })
        }, way)
        expectPixels(shots, [255, byte(0.25), 0, 255])
      })

      if (!hasInstances) return

      it.skipIf(isWebGL)(
        'takes a later mask into its shadow, and flags that pass in no other frame',
        async () => {
          const { shots, flags } = await play(({ THREE, TSL, castShadows, subject, shoot }, how) => {
            castShadows()(1)
            const material = new THREE.MeshBasicNodeMaterial({ shadowSide: THREE.DoubleSide })
            const { mesh } = subject(how, material, { z: 1 })
            const versions = []
            mesh.castShadow = true
            mesh.onAfterShadow = (...call) => versions.push(call[5].version)
            const [, before] = [shoot(2), shoot(2)]
            Object.assign(mesh.material, { maskShadowNode: TSL.bool(false), needsUpdate: true })
            return { shots: [before, shoot(2)], flags: versions[1] - versions[0] }
          }, way)
          expect(flags).toBe(0)
          expectPixels(shots, [
            [WHITE, BLACK],
            [WHITE, WHITE],
          ])
        },
      )

      it('keeps an opaque instance solid while another fades', async () => {
        const shot = await play((stage, how) => {
          const { THREE, scene, texels, spawn, uploader, shoot } = stage
          const mesh = stage[how](3, new THREE.MeshBasicMaterial({ map: texels([255, 0, 0, 64]) }))
          scene.background = new THREE.Color('blue')
          for (const [index, color] of ['#ffffff80', 'white'].entries())
            uploader.bindInstance(spawn(color), mesh, index, { alpha: true })
          return shoot(3)
        }, way)
        expectPixels(shot, [redOnBlue(0.5), RED, RED])
      })

      it('shows the instance behind a hidden one, and the shadows of the others', async () => {
        const shot = await play((stage, how) => {
          const { THREE, castShadows, spawn, uploader, shoot } = stage
          const addFloor = castShadows()
          const mesh = stage[how](4, new THREE.MeshBasicMaterial({ shadowSide: THREE.DoubleSide }))
          const places = [
            [0, 1.2],
            [0, 1],
            [2, 1],
            [4, 1],
          ]
          places.forEach(([x, z], i) => mesh.setMatrixAt(i, new THREE.Matrix4().makeTranslation(x, 0, z)))
          Object.assign(mesh, { castShadow: true, sortObjects: false })
          for (const cell of [3, 5]) addFloor(cell)
          shoot(1)
          ;['transparent', 'lime', 'transparent', 'red'].forEach((color, i) =>
            uploader.bindInstance(spawn(color), mesh, i, { alpha: true }),
          )
          // The game's hook takes the place of ours, and a batch needs its own.
          const { onBeforeShadow } = Object.getPrototypeOf(mesh)
          mesh.onBeforeShadow = onBeforeShadow
          return shoot(6)
        }, way)
        expectPixels(shot, [LIME, BLACK, BLACK, WHITE, RED, BLACK])
      })
    },
  )

  it.each(['AdditiveBlending', 'MultiplyBlending'])(
    'of a flash covers only the glow under %s',
    async (blending) => {
      const shot = await play(({ THREE, scene, colors, texels, subject, shoot }, name) => {
        const isGlow = name === 'AdditiveBlending'
        const map = texels(isGlow ? [0, 0, 0, 255] : [255, 255, 255, 255], [255, 0, 0, 255])
        const settings = {
          map,
          blending: THREE[name],
          transparent: true,
          premultipliedAlpha: THREE.REVISION > 177,
        }
        const geometry = new THREE.PlaneGeometry(2, 1).translate(0.5, 0, 0)
        const { eid } = subject('bindObject', new THREE.MeshBasicMaterial(settings), { geometry })
        scene.background = new THREE.Color(isGlow ? 'blue' : 'cyan')
        if (isGlow) colors.set(eid, 'navy')
        colors.flash(eid, 'lime', { duration: 1 })
        return shoot(2)
      }, blending)
      const cyan = [0, 255, 255]
      expectPixels(shot, blending === 'AdditiveBlending' ? [BLUE, cyan] : [cyan, LIME])
    },
  )

  it.runIf(isWebGL)("sets a ShaderMaterial's opacity uniform", async () => {
    const shots = await play(({ THREE, colors, spawn, quad, uploader, shoot }) => {
      const eid = spawn('red')
      for (const [cell, options] of [{ alpha: true }, {}, { alpha: false }].entries()) {
        const uniforms = { color: { value: new THREE.Color() }, opacity: { value: 1 } }
        const fragmentShader = `uniform vec3 color; uniform float opacity;
          void main() { gl_FragColor = vec4(color, opacity); }`
        uploader.bind(
          eid,
          quad(cell, new THREE.ShaderMaterial({ uniforms, fragmentShader })).material,
          options,
        )
      }
      return ['red', '#ff000080', '#ff000000', 'red'].map((color) => (colors.set(eid, color), shoot(3)))
    })
    expectPixels(
      shots,
      [RED, [half, 0, 0], BLACK, RED].map((pixel) => [pixel, RED, RED]),
    )
  })
})

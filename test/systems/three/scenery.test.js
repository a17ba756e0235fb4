import { Color, ColorLayer, Gradient, simulateCvd } from 'bitecs-color'
import * as THREE from 'three'
import { describe, it } from 'vitest'
import { NORMAL_VIEW, showView, VIEWS } from '../../../systems/debug/views.ts'
import { partsOf } from '../../../systems/internals.ts'
import { BACKENDS } from '../../support/worlds.js'
import { expectNumbers, setUpUploader } from './support.js'

const rgbOf = (color) => Color.from(color).toLinear().toArray().slice(0, 3)
const viewNamed = (name) => VIEWS.find((view) => view.name === name)

/** Binds the entity to each kind of scenery, and gives the function that checks them all. */
function bindScenery(uploader, eid) {
  const [sun, sky, scene] = [new THREE.DirectionalLight(), new THREE.HemisphereLight(), new THREE.Scene()]
  const fogs = [new THREE.Fog(), new THREE.FogExp2()]
  for (const target of [sun, scene, ...fogs]) uploader.bind(eid, target)
  uploader.bind(eid, sky, { property: 'groundColor' })
  return (expected) => {
    for (const color of [sun.color, sky.groundColor, scene.background, ...fogs.map((fog) => fog.color)])
      expectNumbers(color, expected)
  }
}

describe.each(BACKENDS)('lights, fog and a background on %s', (backend) => {
  it.each(['Distinct colors', 'Out of gamut'])('keep their true, moving color under %s', (name) => {
    const { colors, uploader, spawn, frame } = setUpUploader(backend)
    const eid = spawn('white')
    const lamp = new THREE.MeshBasicMaterial()
    const expectScenery = bindScenery(uploader, eid)
    uploader.bind(eid, lamp)
    colors.followGradient(eid, new Gradient(['orange', 'navy']), 0)
    frame()
    showView(partsOf(colors), viewNamed(name))
    frame()
    expectScenery(rgbOf('orange'))
    expectNumbers(lamp.color, rgbOf(colors.shown(eid)))

    colors.components.ColorGradient.position[eid] = 1
    frame()
    expectScenery(rgbOf('navy'))
    colors.playLayer(eid, new ColorLayer({ blend: 'fill', color: 'white', duration: 1, fadeOut: 1 }))
    frame(0.5)
    expectScenery(rgbOf('navy').map((value) => (value + 1) / 2))

    showView(partsOf(colors), NORMAL_VIEW)
    frame(1)
    expectScenery(rgbOf('navy'))
  })

  it('are encoded as ever under such a view, and keep their true color when unbound', () => {
    const { colors, uploader, spawn, frame } = setUpUploader(backend, { encoding: 'srgb' })
    const eid = spawn('#336699')
    showView(partsOf(colors), viewNamed('Distinct colors'))
    const expectScenery = bindScenery(uploader, eid)
    frame()
    expectScenery([0.2, 0.4, 0.6])
    colors.set(eid, '#996633')
    colors.update(0)
    uploader.unbind(eid)
    expectScenery([0.6, 0.4, 0.2])
  })

  it('take a view of color blindness, once', () => {
    const { colors, uploader, spawn, frame } = setUpUploader(backend)
    const expectScenery = bindScenery(uploader, spawn('coral'))
    showView(partsOf(colors), viewNamed('Deuteranopia'))
    frame()
    expectScenery(rgbOf(simulateCvd(Color.from('coral'), 'deutan')))
  })
})

import { Color } from 'bitecs-color'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { BACKENDS } from '../../support/worlds.js'
import { expectNumbers, setUpUploader } from './support.js'

describe.each(BACKENDS)('bind on %s', (backend) => {
  it.each([0x808080, '#808080', Color.hsl(0, 0, 128 / 255)])('decodes the gray %s once', (gray) => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const material = new THREE.MeshBasicMaterial()
    uploader.bind(spawn(gray), material)
    frame()
    expect(material.color.r).toBeCloseTo(0.21586, 4)
  })

  it('is transparent only while it fades, and flagged only at a switch', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const material = new THREE.MeshBasicMaterial()
    const eid = spawn()
    uploader.bind(eid, material)
    const states = [1, 0.5, 0.75, 1, 0.25].map((alpha) => {
      colors.set(eid, Color.WHITE.withAlpha(alpha))
      frame()
      return [material.opacity, material.transparent, material.version]
    })
    expect(states).toEqual([
      [1, false, 0],
      [0.5, true, 2],
      [0.75, true, 2],
      [1, false, 3],
      [0.25, true, 4],
    ])
  })

  it.each([
    [{ property: 'emissive' }, 0.75],
    [{ property: 'emissive', alpha: true }, 0.5],
    [{ alpha: false }, 0.75],
  ])('with %j leaves an opacity of %d', (options, opacity) => {
    const { spawn, uploader, frame } = setUpUploader(backend)
    const material = new THREE.MeshStandardMaterial({ opacity: 0.75 })
    uploader.bind(spawn(Color.linearRgba(8, 2, -1, 0.5)), material, options)
    frame()
    expectNumbers(material[options.property ?? 'color'], [8, 2, 0])
    expect([material.opacity, material.transparent]).toEqual([opacity, opacity === 0.5])
  })

  it('lets the latest entity take a color over, however it is named', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const material = new THREE.MeshStandardMaterial()
    const [second, first] = [spawn('blue'), spawn('red')]
    uploader.bind(first, material)
    uploader.bind(first, material, { property: 'emissive' })
    uploader.bind(second, material.color)
    frame()
    colors.set(first, 'lime')
    uploader.unbind(second)
    frame()
    expectNumbers([...material.color, ...material.emissive], [0, 0, 1, 0, 1, 0])
  })

  it('follows a color that the game replaces, unless another entity holds the new one', () => {
    const { colors, spawn, uploader, frame } = setUpUploader(backend)
    const scene = new THREE.Scene()
    const [second, first] = [spawn('blue'), spawn('red')]
    uploader.bind(first, scene)
    expect(scene.background).toBe(null)
    frame()
    scene.background = new THREE.Color()
    colors.set(first, 'lime')
    frame()
    expectNumbers(scene.background, [0, 1, 0])
    scene.background = new THREE.Color()
    uploader.bind(second, scene)
    colors.set(first, 'red')
    frame()
    expectNumbers(scene.background, [0, 0, 1])
  })
})

// Each test changes one thing in the real three, as a later release might.
import { MeshBasicMaterial, REVISION, ShaderLib } from 'three'
import { MeshBasicNodeMaterial, NodeMaterial } from 'three/webgpu'
import { describe, expect, it } from 'vitest'
import {
  diffuseColorNode,
  instanceColorNode,
  referenceNode,
} from '../../../systems/three/compat/node-internals.ts'
import { refreshByRevision } from '../../../systems/three/compat/observer.ts'
import { createBatched, setUpUploader } from './support.js'

const changed = (what) =>
  `three 0.${parseInt(REVISION)} has changed ${what}, which bitecs-color relies on: update bitecs-color, or use an earlier three`

describe('a three whose internals have changed', () => {
  it.each([
    ['_matricesTexture', 'the matrices of a BatchedMesh'],
    ['_colorsTexture', 'the colors of a BatchedMesh'],
  ])('is named when a batch has no %s', (field, what) => {
    const { uploader, spawn, frame } = setUpUploader('scalar')
    const mesh = createBatched(1)
    delete mesh[field]
    expect(() => uploader.bindInstance(spawn('red'), mesh, 0)).toThrow(changed(what))
    expect(frame()).toBe(0)
  })

  it.each([
    ['alphatest_pars_fragment', 'the alpha test of its shaders'],
    ['tonemapping_fragment', 'the tone mapping of its shaders'],
  ])('is named when the chunk %s has another name', (chunk, what) => {
    const { uploader, spawn, frame } = setUpUploader('scalar')
    const material = new MeshBasicMaterial()
    uploader.bind(spawn('#ff000080'), material)
    frame()
    const compile = (fragmentShader) =>
      material.onBeforeCompile({ ...ShaderLib.basic, uniforms: {}, fragmentShader })
    const { fragmentShader } = ShaderLib.basic
    compile(fragmentShader)
    expect(() => compile(fragmentShader.replace(chunk, `new_${chunk}`))).toThrow(changed(what))
  })

  const reference = (material) => referenceNode(material, 'opacity', 'float')

  it.each([
    ['setupOutput', 'the methods of NodeMaterial', undefined, reference],
    ['setupNormal', 'materialReference', () => ({}), reference],
    ['setupOutgoingLight', 'diffuseColor', () => ({}), diffuseColorNode],
    ['setupPosition', 'attribute nodes', () => ({ traverse() {} }), instanceColorNode],
  ])('is named when NodeMaterial has another %s', (name, what, method, use) => {
    const { prototype } = NodeMaterial
    const before = Object.getOwnPropertyDescriptor(prototype, name)
    const material = new MeshBasicNodeMaterial()
    expect(use(material).isNode).toBe(true)
    try {
      if (method) prototype[name] = method
      else delete prototype[name]
      expect(() => use(material)).toThrow(changed(what))
    } finally {
      Object.defineProperty(prototype, name, before)
    }
  })

  it.each(['needsRefresh', 'hasNode'])("is named when a material's observer has no %s", (field) => {
    const material = new MeshBasicNodeMaterial()
    const observe = () => material.setupObserver({ material, object: {}, context: {} })
    expect(refreshByRevision(observe(), () => 0).hasNode).toBe(false)
    const observer = Object.assign(observe(), { [field]: undefined })
    expect(() => refreshByRevision(observer, () => 0)).toThrow(changed('NodeMaterialObserver'))
  })
})

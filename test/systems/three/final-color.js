import * as THREE from 'three'
import { mirrorOnGpu } from './support.js'

export const DT = 1 / 60
export const FADE = { duration: 0.11 }

export const rgbaOf = (material) => [...material.color, material.opacity]

export function bindMaterial(uploader, eid) {
  const material = new THREE.MeshBasicMaterial()
  uploader.bind(eid, material)
  return () => rgbaOf(material)
}

/** Reads an attribute's first item as a renderer would have it. */
export function onGpu(attribute) {
  const render = mirrorOnGpu(attribute)
  return () => [...render().data.subarray(0, attribute.itemSize)]
}

// Drives the manual's components, which the test provides, one frame at a time.
import { Instance, Instances } from '@react-three/drei'
import { advance, Canvas } from '@react-three/fiber'
import { addEntity, removeEntity } from 'bitecs'
import { createElement, Fragment, StrictMode, Suspense, useEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { colors, ColorSystem, uploader, useBinding, world } from './colors'
import { Gem } from './gem'
import { Knight } from './knight'
import { Spark } from './spark'

const CELLS = 6
const CELL_SIZE = 20

const container = document.body.appendChild(document.createElement('div'))
container.style.cssText = `width: ${CELLS * CELL_SIZE}px; height: ${CELL_SIZE}px`
const root = createRoot(container)
let time = 0

function Committed({ onCommit }) {
  useEffect(() => void setTimeout(() => onCommit()))
  return null
}

const cell = (index, child, key = index) => (
  <group key={key} position-x={index - (CELLS - 1) / 2}>
    {child}
  </group>
)

const flag = (material) => (material.needsUpdate = true)

/** A square whose material takes `props`, bound by the uploader's method `call`. */
function Square({ eid, call, ...props }) {
  const ref = useBinding(eid, (mesh) => uploader[call](eid, call === 'bind' ? mesh.material : mesh))
  return (
    <mesh ref={ref}>
      <planeGeometry />
      <meshBasicMaterial {...props} />
    </mesh>
  )
}

/** drei's instances. `eid` is bound to the first by `bindInstance`, which the manual warns of. */
function Sparks({ eid, children }) {
  const ref = useBinding(eid, (mesh) => uploader.bindInstance(eid, mesh, 0))
  return (
    <Instances ref={ref} limit={CELLS} frustumCulled={false}>
      <planeGeometry />
      <meshBasicMaterial />
      {cell(0, <Instance />)}
      {children}
    </Instances>
  )
}

function Swarm({ eid }) {
  const ref = useBinding(eid, (mesh) => uploader.bindInstance(eid, mesh, 0, { alpha: true }))
  return (
    <instancedMesh ref={ref} args={[undefined, undefined, 1]}>
      <planeGeometry />
      <meshBasicMaterial />
    </instancedMesh>
  )
}

/** Resolves once the scene is mounted, with all that it waits for. */
const show = (...children) =>
  new Promise((resolve) =>
    root.render(
      <StrictMode>
        <Canvas flat orthographic frameloop="never" camera={{ zoom: CELL_SIZE }}>
          <color attach="background" args={['black']} />
          {/* React does not double the effects of a canvas's first render, which is therefore empty. */}
          {children.length > 0 && <ColorSystem />}
          <Suspense>
            {createElement(Fragment, null, ...children)}
            <Committed onCommit={resolve} />
          </Suspense>
        </Canvas>
      </StrictMode>,
    ),
  )

/** Draws a frame, and gives the color in the middle of the first `count` cells. */
function frame(count, dt = 0) {
  advance((time += dt))
  const context = new OffscreenCanvas(CELLS * CELL_SIZE, CELL_SIZE).getContext('2d')
  context.drawImage(container.querySelector('canvas'), 0, 0)
  return Array.from({ length: count }, (_, i) =>
    Array.from(context.getImageData((i + 0.5) * CELL_SIZE, CELL_SIZE / 2, 1, 1).data.slice(0, 3)),
  )
}

function spawn(color) {
  const eid = addEntity(world)
  colors.set(eid, color)
  return eid
}

globalThis.game = {
  Gem,
  Knight,
  Spark,
  Sparks,
  Square,
  Swarm,
  h: createElement,
  cell,
  show,
  frame,
  spawn,
  flag,
  colors,
  uploader,
  remove: (eid) => removeEntity(world, eid),
}

/**
 * Takes the steps of `planSteps` on real objects, and gives what `look(meshes)` returned after each upload.
 * It also runs in a page, so it uses nothing but its arguments.
 */
export function playTree({ THREE, Color, scene, colors, uploader, spawn, remove }, { start, steps }, look) {
  const geometry = new THREE.PlaneGeometry()
  const originals = start.colors.map(
    (rgb) => new THREE.MeshLambertMaterial({ color: new THREE.Color(...rgb) }),
  )
  /** The game's materials, by the `userData` that their copies share. */
  const own = new Map(originals.map((material) => [material.userData, material]))
  const entities = Array.from({ length: start.entityCount }, () => spawn('white'))
  const nodes = []
  const cells = new Map()
  const maps = new Map([[null, null]])
  const results = []

  function add(node, parent, cell) {
    nodes[parent]?.add(node)
    nodes.push(node)
    cells.set(node, cell)
  }

  function change(material, field, value) {
    if (field === 'map' && !maps.has(value)) {
      const texture = new THREE.DataTexture(new Uint8Array([256 * value, 256 * value, 256 * value, 255]))
      maps.set(value, Object.assign(texture, { userData: { gray: value }, needsUpdate: true }))
    }
    if (field === 'map') material.map = maps.get(value)
    else material[field].setRGB(...value)
    if (field !== 'color') material.needsUpdate = true
  }

  const moves = {
    bind: (entity, index, ...options) => uploader.bindObject(entities[entity], nodes[index], ...options),
    unbind: (entity) => uploader.unbind(entities[entity]),
    remove(entity, rgb, alpha) {
      remove(entities[entity])
      entities[entity] = spawn(Color.linearRgba(...rgb, alpha))
    },
    recolor: (entity, rgb, alpha) => colors.set(entities[entity], Color.linearRgba(...rgb, alpha)),
    flash: (entity, rgb) => colors.flash(entities[entity], Color.linearRgba(...rgb, 1), { duration: 1 }),
    wait: () => colors.update(1),
    reparent: (index, parent) =>
      parent === null ? nodes[index].removeFromParent() : nodes[parent].add(nodes[index]),
    move: (index, cell) => cells.set(nodes[index], cell),
    swap: (index, original) => (nodes[index].material = originals[original]),
    edit: (index, field, value) => change(nodes[index].material, field, value),
    editOriginal: (id, field, value) => change(originals[id - 1], field, value),
    glow(entity, index, isOriginal) {
      const { material } = nodes[index]
      const target = (isOriginal && own.get(material.userData)) || material
      uploader.bind(entities[entity], target, { property: 'emissive' })
    },
    cloneMesh: (index, parent, cell) => add(nodes[index].clone(false), parent, cell),
    cloneMaterial(index) {
      const clone = (nodes[index].material = nodes[index].material.clone())
      own.set(clone.userData, clone)
    },
    frame() {
      for (const node of nodes) node.position.x = cells.get(node) - (cells.get(node.parent) ?? 0)
      colors.update(0)
      uploader.upload()
      results.push(look(nodes.filter((node) => node.isMesh)))
    },
  }

  for (const { parent, cell, material } of start.nodes) {
    const node = material === undefined ? new THREE.Group() : new THREE.Mesh(geometry, originals[material])
    add(parent === undefined ? scene : node, parent, cell)
  }
  for (const [name, ...call] of steps) moves[name](...call)
  return results
}

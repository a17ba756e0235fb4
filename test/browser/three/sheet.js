// Runs in the page: a stage whose picture has one row for each entity, and one pixel for each texel of its texture.

function createRows({ THREE, scene }, way, material, count) {
  const geometry = new THREE.PlaneGeometry()
  const at = (row) => new THREE.Matrix4().makeTranslation(0, -row, 0)
  const rows = Array.from({ length: count }, (_, row) => row)
  if (way === 'model' || way === 'sprite') {
    const create = () => (way === 'model' ? new THREE.Mesh(geometry, material) : new THREE.Sprite(material))
    const meshes = rows.map((row) => create().translateY(-row))
    scene.add(...meshes)
    return meshes
  }
  const mesh =
    way === 'batch'
      ? new THREE.BatchedMesh(count, 4, 6, material)
      : new THREE.InstancedMesh(geometry, material, count)
  const shape = mesh.addGeometry?.(geometry)
  for (const row of rows) mesh.setMatrixAt(way === 'batch' ? mesh.addInstance(shape) : row, at(row))
  scene.add(mesh)
  return rows.map(() => mesh)
}

/** `rows` holds for each entity its calls, as `[name, ...arguments]`. `way` is 'model', 'sprite', 'instance' or 'batch'. */
export function createSheet(stage, draw, { way, material, rows, width, options = { surface: true } }) {
  const { renderer, camera, colors, uploader } = stage
  const screen = new OffscreenCanvas(width, rows.length).getContext('2d', { willReadFrequently: true })
  const meshes = createRows(stage, way, material, rows.length)
  renderer.setSize(width, rows.length)
  Object.assign(camera, { right: 0.5, bottom: 0.5 - rows.length }).updateProjectionMatrix()

  const eids = meshes.map((mesh, row) => {
    const eid = stage.spawn('white')
    if (way === 'model' || way === 'sprite') uploader.bindObject(eid, mesh, options)
    else uploader.bindInstance(eid, mesh, row, options)
    return eid
  })

  return {
    eids,

    /** Makes each row's calls. */
    start() {
      for (const [row, calls] of rows.entries())
        for (const [name, ...parameters] of calls) {
          if (name === 'playLayer') colors.playLayer(eids[row], new stage.ColorLayer(parameters[0]))
          else colors[name](eids[row], ...parameters)
        }
    },

    /** A whole frame. Gives the RGB bytes by row and texel. */
    shoot(dt = 0) {
      colors.update(dt)
      uploader.upload()
      draw()
      screen.drawImage(renderer.domElement, 0, 0)
      const { data } = screen.getImageData(0, 0, width, rows.length)
      const pixelAt = (i) => Array.from(data.subarray(4 * i, 4 * i + 3))
      return rows.map((_, row) => Array.from({ length: width }, (_, x) => pixelAt(row * width + x)))
    },

    clear: () => stage.scene.remove(...meshes),
  }
}

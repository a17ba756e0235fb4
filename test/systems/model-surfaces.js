// Shows the model's entities through two uploaders, and checks what would reach the GPU against the model.
import { Color } from 'bitecs-color'
import { createUploader } from 'bitecs-color/three'
import { BoxGeometry, DataUtils, Mesh, MeshBasicMaterial } from 'three'
import { createInstanced, itemAt, listsOf } from './three/support.js'

const SEATS = 512
/** Half floats have eleven bits. */
const TOLERANCE = 1e-3
const MODELED_IDS = 16

const rgbOf = (color) => color.toLinear().toArray().slice(0, 3)
const labOf = (color) => color.to('Oklaba').toArray().slice(0, 3)

/** How much of the target a mix takes: with `premultiplied`, each color counts by its alpha. */
function shareOf({ target, factor, options }, { alpha }) {
  const inside = Math.min(Math.max(factor, 0), 1)
  const covered = alpha * (1 - inside) + target.alpha * inside
  return options.premultiplied ? (target.alpha * inside) / covered + factor - inside : factor
}

/** The seven groups of four numbers that docs/architecture.md describes. */
function groupsOf(model) {
  const { base, ColorMix: mix, Flash: flash, layers } = model
  const share = mix ? shareOf(mix, base) : 0
  const angle = ((model.HueShift?.degrees ?? 0) * Math.PI) / 180
  const { turn, lift, pull, chroma, factors, cover, rim } = layers.sums
  const tints = [model, ...model.ancestors].flatMap(({ Tint }) => (Tint ? [rgbOf(Tint)] : []))
  const flashed = flash ? [...rgbOf(flash.color), 1] : cover
  return [
    [...rgbOf(base), 1],
    [...(mix ? labOf(mix.target) : [0, 0, 0]).map((value) => value * share), share],
    [...turn([Math.cos(angle), Math.sin(angle)]), model.lift, chroma],
    pull,
    [...factors.map((factor, i) => tints.reduce((all, tint) => all * tint[i], factor)), 1],
    cover.map((value, i) => Math.max(value + (flashed[i] - value) * (flash?.strength ?? 0), 0)),
    [...rim.map((value) => Math.max(value, 0)), lift],
  ]
}

/** For each swap its weight, and the Oklab of its last `to`, in an order that does not depend on the slots. */
const summarize = (lists) => lists.toSorted((a, b) => a[1] - b[1] || a[0] - b[0]).flat()
const swapsOf = ({ layers }) =>
  summarize(layers.swaps.map(({ to, strength }) => [strength, ...labOf(Color.from([to].flat().at(-1)))]))

/** Sends the layers of a mesh's texture as three.js does, and returns how to read the GPU's copy. */
function mirrorSurfaces(mesh) {
  let copy
  let version
  return () => {
    const { texture } = mesh.material.colorPatch.instanceSurface.values
    const { data, depth } = texture.image
    if (copy?.length !== data.length) copy = undefined
    const length = data.length / depth
    if (!copy || (version !== texture.version && texture.layerUpdates.size === 0)) copy = data.slice()
    for (const layer of version === texture.version ? [] : texture.layerUpdates)
      copy.set(data.subarray(layer * length, (layer + 1) * length), layer * length)
    texture.onUpdate(texture)
    texture.clearLayerUpdates()
    version = texture.version
    return (seat) => {
      const values = []
      for (let i = 0; i < 4 * depth; i++)
        values.push(DataUtils.fromHalfFloat(copy[(i >> 2) * length + 4 * seat + (i % 4)]))
      return values
    }
  }
}

/** The first uploader has surfaces. The second, which misses frames, has them with alpha, plain instances and models. */
export function createScreens(colors, random) {
  const uploaders = [createUploader(colors), createUploader(colors)]
  const [opaque, fading, plain] = [0, 1, 2].map(() => createInstanced(SEATS))
  const [sendOpaque, sendFading] = [opaque, fading].map(mirrorSurfaces)
  const meshes = new Map()
  const isFading = (eid) => eid % 3 > 0
  const seatOf = (eid) => (eid * 37) % SEATS

  function bind(eid) {
    uploaders[0].bindInstance(eid, opaque, eid, { surface: true })
    if (isFading(eid)) uploaders[1].bindInstance(eid, fading, seatOf(eid), { surface: true, alpha: true })
    else uploaders[1].bindInstance(eid, plain, seatOf(eid))
    meshes.delete(eid)
  }

  /** A model keeps its cover apart from the color under it, from whatever moment it is bound. */
  function bindModel(eid) {
    if (eid % MODELED_IDS !== 0 || meshes.has(eid)) return
    meshes.set(eid, new Mesh(new BoxGeometry(), new MeshBasicMaterial()))
    uploaders[1].bindObject(eid, meshes.get(eid))
  }

  /** Uploads, and returns what differs from the models. */
  function findFaults(models) {
    const faults = []
    function compare(what, eid, actual, expected) {
      const isClose = (value, i) => Math.abs(actual[i] - value) <= TOLERANCE * Math.max(1, Math.abs(value))
      if (!expected.every(isClose)) faults.push(`${what} of ${eid}: ${actual.join()} for ${expected.join()}`)
    }
    function compareSurface(what, eid, mesh, values, expected) {
      compare(what, eid, values, expected.values)
      const actual = summarize(listsOf(mesh, values).map(({ weight, tos }) => [weight, ...tos.at(-1)]))
      compare('The swaps', eid, [actual.length, ...actual], [expected.swaps.length, ...expected.swaps])
    }
    const order = [[0], [0], [0, 1], [1, 0]][Math.floor(random() * 4)]
    for (const i of order) uploaders[i].upload()
    const [readOpaque, readFading] = [sendOpaque(), order.length > 1 && sendFading()]
    for (const [eid, model] of models) {
      const groups = groupsOf(model)
      const shown = colors.shown(eid)
      // `flat` is several times slower.
      const surface = { values: [].concat(...groups), swaps: swapsOf(model) }
      compareSurface('The surface', eid, opaque, readOpaque(eid), surface)
      if (random() < 0.02) bindModel(eid)
      else if (readFading && meshes.has(eid)) {
        const { color, flashFill } = meshes.get(eid).material
        const cover = flashFill.toArray().with(3, 1 - flashFill.w)
        const lit = color.toArray().map((value, i) => value * flashFill.w + cover[i])
        const [apart, rim] = groups.slice(-2)
        const withRim = apart.map((value, i) => value + ((i < 3 ? rim[i] : 0) / 4) * (1 - apart[3]))
        compare("The model's cover", eid, cover, withRim)
        // A channel below 0 is cut off before the cover here, and after it in `LinearColor`.
        if (color.toArray().every((value) => value > 0)) compare("The model's color", eid, lit, rgbOf(shown))
      }
      if (readFading && isFading(eid)) {
        compareSurface('The second surface', eid, fading, readFading(seatOf(eid)), surface)
        compare('The alpha', eid, [fading.geometry.attributes.color.getW(seatOf(eid))], [shown.alpha])
      } else if (readFading) {
        compare('The instance', eid, itemAt(plain.instanceColor, seatOf(eid)), rgbOf(shown))
      }
    }
    return faults
  }

  return { bind, findFaults }
}

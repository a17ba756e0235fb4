// The rules of docs/three-models.md on parts and of docs/three-limits.md on copies, in plain objects.
// Colors are linear triples.

const times = (a, b) => a.map((value, i) => value * b[i])
const isSame = (a, b) => String(a) === String(b)

/** `start` lists the materials' colors, and each node's parent, cell and material. Node 0 is the scene. */
export class PlainModel {
  materials = []
  /** For each bound node: its entity and options. */
  bindings = new Map()

  constructor({ colors, nodes, entityCount }) {
    this.originals = colors.map((color) => this.#add({ color, emissive: [0, 0, 0], map: null }))
    this.nodes = nodes.map(({ parent, cell, material }) => ({ parent, cell, worn: this.originals[material] }))
    this.entities = Array.from({ length: entityCount }, () => ({ color: [1, 1, 1], alpha: 1 }))
  }

  #add(material) {
    material.id = this.materials.push(material)
    return material
  }

  isUnder(index, ancestor) {
    return index === ancestor || (index !== undefined && this.isUnder(this.nodes[index].parent, ancestor))
  }

  /** The nearest bound ancestor, itself included, were `bound` bound too. */
  #ownerOf(index, bound) {
    if (index === undefined || index === bound || this.bindings.has(index)) return index
    return this.#ownerOf(this.nodes[index].parent, bound)
  }

  #partsOf(index) {
    return this.nodes.filter((node, i) => node.worn && this.#ownerOf(i, index) === index)
  }

  /** A first binding needs something to color. */
  canBind(index) {
    return (
      this.#partsOf(index).length > 0 ||
      [...this.bindings.keys()].some((i) => i !== index && this.isUnder(i, index))
    )
  }

  /** Ends a mesh's copy. A clone that wears it sees the original as it is now. */
  #drop(copy) {
    const { color, emissive, map } = copy.original
    Object.assign(copy, { color, emissive, map, binding: undefined })
  }

  #letGo(node) {
    this.#drop(node.copy)
    node.worn = node.worn.original ?? node.worn
    node.copy = undefined
  }

  #end(index) {
    const binding = this.bindings.get(index)
    for (const node of this.nodes) if (binding && node.copy?.binding === binding) this.#letGo(node)
    this.bindings.delete(index)
  }

  bind(entity, index, options) {
    if (this.bindings.get(index)?.entity !== entity) this.#end(index)
    const binding = this.bindings.get(index) ?? { entity, options: {} }
    binding.options = options ?? binding.options
    this.bindings.set(index, binding)
    const parts = this.#partsOf(index)
    for (const node of this.nodes) {
      const original = node.worn?.original ?? node.worn
      const stays = parts.includes(node) && node.copy?.binding === binding && node.worn === node.copy
      if (node.copy && !stays && (parts.includes(node) || node.copy.binding === binding)) this.#letGo(node)
      if (!parts.includes(node)) continue
      const { emissive, map } = original
      const color = original.untinted ?? original.color
      node.worn = node.copy ??= this.#add({ original, binding, color, emissive, map })
    }
  }

  unbind(entity) {
    for (const [index, binding] of this.bindings) if (binding.entity === entity) this.#end(index)
    for (const material of this.materials) if (material.glow === entity) material.glow = undefined
  }

  remove(entity, color, alpha) {
    this.unbind(entity)
    this.entities[entity] = { color, alpha }
  }

  recolor(entity, color, alpha) {
    const before = this.entities[entity]
    this.entities[entity] = { ...before, color, alpha }
    if (!isSame([color, alpha], [before.color, before.alpha])) this.#writeGlows(entity)
  }

  flash(entity, color) {
    this.entities[entity].flash = color
  }

  wait() {
    for (const entity of this.entities) entity.flash = undefined
  }

  reparent(index, parent) {
    this.nodes[index].parent = parent ?? undefined
  }

  move(index, cell) {
    this.nodes[index].cell = cell
  }

  swap(index, original) {
    this.nodes[index].worn = this.originals[original]
  }

  #change(material, field, value) {
    const before = material[field]
    material[field] = value
    if (field === 'color') material.untinted = undefined
    if (isSame(before, value)) return
    for (const copy of this.materials) {
      const hasOwn = field === 'emissive' && (copy.glow || (material.glow && !isSame(copy.emissive, before)))
      if (copy.original === material && copy.binding && !hasOwn) copy[field] = value
    }
  }

  editOriginal(id, field, value) {
    this.#change(this.materials[id - 1], field, value)
  }

  /** An edit of whatever the mesh wears. */
  edit(index, field, value) {
    this.#change(this.nodes[index].worn, field, value)
  }

  /** Binds the emissive color of what the mesh wears, or of the original of that. */
  glow(entity, index, isOriginal) {
    const { worn } = this.nodes[index]
    Object.assign((isOriginal && worn.original) || worn, { glow: entity })
    this.#writeGlows(entity)
  }

  #writeGlows(entity) {
    for (const material of this.materials)
      if (material.glow === entity) this.#change(material, 'emissive', this.entities[entity].color)
  }

  cloneMesh(index, parent, cell) {
    this.nodes.push({ parent, cell, worn: this.nodes[index].worn })
  }

  cloneMaterial(index) {
    const node = this.nodes[index]
    const { color, emissive, map, isSurface } = this.lookOf(index)
    const own = node.worn.color
    node.worn = this.#add({
      color: isSurface ? own : color,
      emissive,
      map,
      untinted: node.worn.untinted ?? own,
    })
  }

  lookOf(index) {
    const { cell, worn } = this.nodes[index]
    const { binding, id, emissive, map } = worn
    const {
      color,
      alpha,
      flash = null,
    } = binding ? this.entities[binding.entity] : { color: [1, 1, 1], alpha: 1 }
    const isSurface = binding?.options.surface === true
    const isDrawn = this.isUnder(index, 0)
    return { id, cell, isDrawn, isSurface, color: times(worn.color, color), emissive, map, alpha, flash }
  }

  looks() {
    return this.nodes.flatMap((node, index) => (node.worn ? [this.lookOf(index)] : []))
  }
}

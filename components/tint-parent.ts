import type { Definition } from './storage/definition.ts'

/** The entity whose tint and base alpha pass down to this one. bitECS never gives out id 0, so that is none. */
export const TintParent = {
  name: 'TintParent',
  columns: {
    /** An entity id, which serializers remap; 0 is none. */
    parent: 'entity',
  },
  // prettier-ignore
  hidden: {
    /** The product of the ancestors' tints and base alphas. */
    inheritedR: 'f32', inheritedG: 'f32', inheritedB: 'f32', inheritedA: 'f32',
    /** Not by id: the entities that inherit, parents first. */
    inheritOrder: 'u32',
    /** The tree as of the last look at `parent`. */
    linkedParent: 'u32', firstChild: 'u32', nextSibling: 'u32', previousSibling: 'u32',
  },
} as const satisfies Definition

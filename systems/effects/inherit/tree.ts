// Each parent's children as a doubly linked list in columns, which takes a quarter of the memory of maps and sets.
import type { Table } from '../../../components/storage/table.ts'
import type { TintParent } from '../../../components/tint-parent.ts'

type Tree = Table<typeof TintParent>['hidden']

/** Takes `child` from its parent, and gives it to `parent` unless that is 0. */
export function moveInTree(tree: Tree, child: number, parent: number): void {
  const { linkedParent, firstChild, nextSibling, previousSibling } = tree
  const next = nextSibling[child]
  const previous = previousSibling[child]
  if (next !== 0) previousSibling[next] = previous
  if (previous !== 0) nextSibling[previous] = next
  else firstChild[linkedParent[child]] = next

  linkedParent[child] = parent
  previousSibling[child] = 0
  nextSibling[child] = firstChild[parent]
  if (parent === 0) return
  if (firstChild[parent] !== 0) previousSibling[firstChild[parent]] = child
  firstChild[parent] = child
}

export function childrenOf({ firstChild, nextSibling }: Tree, parent: number): number[] {
  const children: number[] = []
  for (let child = firstChild[parent]; child > 0; child = nextSibling[child]) children.push(child)
  return children
}

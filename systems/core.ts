import type { Relation } from 'bitecs'
import type { BaseColor } from '../components/base-color.ts'
import type { LinearColor } from '../components/linear-color.ts'
import type { Journal } from '../components/storage/journal.ts'
import type { Store } from '../components/storage/store.ts'
import type { Table } from '../components/storage/table.ts'
import type { Matrix, Operand } from '../src/math.ts'
import type { Channels } from '../src/spaces/space.ts'
import type { EcsWorld } from './ecs/ecs-world.ts'
import type { Hooks, System } from './frame.ts'
import type { Backend } from './kernel/backend.ts'

/** What all parts of one plugin share. */
export interface Core {
  readonly store: Store
  readonly backend: Backend
  readonly ecs: EcsWorld
  readonly hooks: Hooks
  /** The tables at the two ends of the formula. */
  readonly baseColors: Table<typeof BaseColor>
  readonly linearColors: Table<typeof LinearColor>
  /** One of `Gamut`. */
  readonly gamut: number
  /** The game's own parent relation. */
  readonly childOf: Relation<unknown> | undefined
  view: DebugView | undefined
  timeScale: number
  /** Seconds to advance, after the world's time scale. */
  readonly dt: Operand
  readonly unscaledDt: Operand
  /** What the game's callbacks threw. It is thrown again once the frame is complete. */
  readonly errors: unknown[]
  /** Set by the overlay while it times or holds the systems. */
  monitor: Monitor | undefined
  /** Set while the game has a tracker. */
  journal?: Journal
}

/** What the overlay puts in place of the final color. */
export interface DebugView {
  /** A step before the gamut mode. The kernel cannot call it, so the scalar code resolves while it is on. */
  readonly replace?: (color: Channels, eid: number) => void
  /** Lets the kernel resolve after all, where `replace` ignores the color. It then does that to all of `LinearColor`. */
  readonly replaceAll?: () => void
  /** Applied to linear RGB after the gamut mode. */
  readonly matrix?: Matrix
}

/** Called around each run: of all systems for `update`, or of one. `before` may change `Core.dt`, which is not yet scaled. */
export interface Monitor {
  before(systems: readonly System[]): void
  after(): void
}

/** Runs what may reach the game's code, which must not stop the frame for the other entities. */
export function attempt<Input>(
  { errors }: Pick<Core, 'errors'>,
  action: (input: Input) => void,
  input: Input,
): void {
  try {
    action(input)
  } catch (error) {
    errors.push(error)
  }
}

/** Empties `errors` by throwing: one as it is, several together. */
export function throwCollected(errors: unknown[], message: string): void {
  if (errors.length === 1) throw errors.pop()
  if (errors.length > 1) throw new AggregateError(errors.splice(0), message)
}

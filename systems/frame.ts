import type { Store } from '../components/store.ts'
import type { Matrix, Operand } from '../src/math.ts'
import type { Channels } from '../src/spaces/space.ts'
import type { Bridge } from './ecs/bridge.ts'
import type { Backend } from './kernel/backend.ts'
import type { TimelineSystem } from './timeline/play-timelines.ts'

/** What the systems of one plugin share. */
export interface Frame {
  readonly store: Store
  readonly backend: Backend
  readonly bridge: Bridge
  /** One of `Gamut`. */
  readonly gamut: number
  view: DebugView | undefined
  /** Seconds to advance, after the world's time scale. */
  readonly dt: Operand
  /** What the game's callbacks threw. It is thrown again once the frame is complete. */
  readonly errors: unknown[]
  /** Set by the overlay while it times or holds the systems. */
  monitor: Monitor | undefined
  /** Set by the first `createTimeline`, so that a game without timelines bundles none of their code. */
  timelines: TimelineSystem | undefined
}

/** What the overlay puts in place of the final color. */
export interface DebugView {
  /** A step before the gamut mode. The kernel cannot call it, so the scalar code resolves while it is on. */
  readonly replace?: (color: Channels, eid: number) => void
  /** Applied to linear RGB after the gamut mode. */
  readonly matrix?: Matrix
}

/** Called around each run: of all systems for `update`, or of one. `before` may change `Frame.dt`. */
export interface Monitor {
  before(systems: readonly System[]): void
  after(): void
}

export type System = () => void

/** Runs the game's code, which must not stop the frame for the other entities. */
export function attempt(frame: Frame, action: () => void): void {
  try {
    action()
  } catch (error) {
    frame.errors.push(error)
  }
}

/** Empties `errors` by throwing: one as it is, several together. */
export function throwCollected(errors: unknown[], message: string): void {
  if (errors.length === 1) throw errors.pop()
  if (errors.length > 1) throw new AggregateError(errors.splice(0), message)
}

/** Writes the seconds that pass for one entity to `out`: the frame's, at the pace of its `ColorClock`. */
export function readStep({ store, dt }: Frame, eid: number, out: Operand): void {
  const { members, columns } = store.tables.ColorClock
  out.value = dt.value
  if (members.has(eid))
    out.value *= columns.paused[eid] === 0 && columns.speed[eid] > 0 ? columns.speed[eid] : 0
}

/** Hears what happens to the tables while a game has a tracker. Without one there is none. */
export interface Journal {
  /** A call has written to the entity, or given it a component. */
  noteChange(eid: number): void
  /** The entity has lost the component of this name, by a call or because its time was up. */
  noteRemoval(eid: number, component: string): void
  /** The game has taken a column, and may write to it from now on. */
  noteTaken(): void
  /** The systems begin to move the columns, or hand them back to the game. */
  noteRunning(isRunning: boolean): void
}

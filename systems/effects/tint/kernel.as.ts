import { Tint } from '../../kernel/assembly/generated/contract'
import { multiplyBy } from '../../kernel/assembly/linear'

export function multiply(_recipe: i32): void {
  multiplyBy(Tint.r)
}

import { Tint } from '../../kernel/assembly/generated/contract'
import { multiplyBy } from '../../kernel/assembly/linear'

export function multiply(): void {
  multiplyBy(Tint.r)
}

// Sorts a component's members into batches by recipe: a number that says which steps an entity needs.
import { beginList, beginRun } from './batch'
import { BATCH_SIZE, BLOCK_SHIFT, BLOCK_SIZE, GOLDEN_STEP, WHOLE_BLOCK } from './generated/contract'
import { addressOf, blockAt, blockCount, cell, read, VECTOR } from './memory'

/** Work on batches. Jobs hold no state: the class only picks these functions when `dispatch` is compiled. */
export interface Job {
  /** Which of the block's members need work. Called once for each block, before the next two. */
  select(block: i32): i32
  /** Whether all 32 ids of the block share a recipe. */
  isUniform(block: i32): bool
  recipeOf(id: i32): i64
  /** Works on the current batch. */
  run(recipe: i64): void
}

const QUEUE_BITS = 6
const QUEUE_COUNT = 1 << QUEUE_BITS
/** Beyond this the search for a recipe's queue grows long. */
const MAX_OPEN_QUEUES = (QUEUE_COUNT * 3) / 4
/** A cache line more than a batch, so that the queues' ends do not crowd into one cache set. */
const QUEUE_BYTES = BATCH_SIZE * sizeof<i32>() + 64
const QUEUES: usize = memory.data(QUEUE_COUNT * QUEUE_BYTES, 64)
const QUEUE_RECIPES: usize = memory.data(QUEUE_COUNT * sizeof<i64>(), 16)
const QUEUE_LENGTHS: usize = memory.data(QUEUE_COUNT * sizeof<i32>(), 16)

/** A bit for each queue that has a recipe. */
let openQueues: i64 = 0

export function dispatch<J extends Job>(table: i32): void {
  const job = changetype<J>(0)
  let runStart = 0
  let runEnd = 0
  let runRecipe: i64 = 0
  for (let i = 0, count = blockCount(table); i < count; i++) {
    const block = blockAt(table, i)
    const first = block << BLOCK_SHIFT
    let word = job.select(block)
    if (word === WHOLE_BLOCK && job.isUniform(block)) {
      const recipe = job.recipeOf(first)
      if (first !== runEnd || recipe !== runRecipe || runEnd - runStart === BATCH_SIZE) {
        finishRun<J>(runStart, runEnd, runRecipe)
        runStart = first
        runRecipe = recipe
      }
      runEnd = first + BLOCK_SIZE
      continue
    }
    for (; word; word &= word - 1) enqueue<J>(first + ctz(word))
  }
  finishRun<J>(runStart, runEnd, runRecipe)
  closeQueues<J>()
}

function finishRun<J extends Job>(start: i32, end: i32, recipe: i64): void {
  if (start === end) return
  beginRun(start, end - start)
  changetype<J>(0).run(recipe)
}

function enqueue<J extends Job>(id: i32): void {
  const recipe = changetype<J>(0).recipeOf(id)
  let queue = (<i32>recipe * GOLDEN_STEP) >>> (32 - QUEUE_BITS)
  if (!isOpen(queue) || read<i64>(QUEUE_RECIPES, queue) !== recipe) queue = findQueue<J>(recipe, queue)
  const length = read<i32>(QUEUE_LENGTHS, queue)
  store<i32>(cell<i32>(QUEUES + queue * QUEUE_BYTES, length), id)
  store<i32>(cell<i32>(QUEUE_LENGTHS, queue), length + 1)
  if (length + 1 === BATCH_SIZE) drain<J>(queue)
}

function isOpen(queue: i32): bool {
  return ((openQueues >> queue) & 1) !== 0
}

function findQueue<J extends Job>(recipe: i64, queue: i32): i32 {
  if (popcnt(openQueues) > MAX_OPEN_QUEUES) closeQueues<J>()
  for (; isOpen(queue); queue = (queue + 1) & (QUEUE_COUNT - 1)) {
    if (read<i64>(QUEUE_RECIPES, queue) === recipe) return queue
  }
  store<i64>(cell<i64>(QUEUE_RECIPES, queue), recipe)
  openQueues |= i64(1) << queue
  return queue
}

function drain<J extends Job>(queue: i32): void {
  const length = read<i32>(QUEUE_LENGTHS, queue)
  if (length === 0) return
  store<i32>(cell<i32>(QUEUE_LENGTHS, queue), 0)
  beginList(QUEUES + queue * QUEUE_BYTES, length)
  changetype<J>(0).run(read<i64>(QUEUE_RECIPES, queue))
}

function closeQueues<J extends Job>(): void {
  for (; openQueues; openQueues &= openQueues - 1) drain<J>(<i32>ctz(openQueues))
}

/** Whether a byte column holds one value throughout a block. */
export function isUniformByte(slot: i32, block: i32): bool {
  const at = addressOf(slot) + (block << BLOCK_SHIFT)
  const first = v128.load8_splat(at)
  return !v128.any_true(v128.or(v128.xor(v128.load(at), first), v128.xor(v128.load(at, VECTOR), first)))
}

export function byteOf(slot: i32, id: i32): i32 {
  return read<u8>(addressOf(slot), id)
}

// Sorts a component's members into batches by recipe: a number that says which steps an entity needs.
import { beginList, beginRun, RUN_MEMBERS } from './batch'
import { BATCH_SIZE, BLOCK_SHIFT, BLOCK_SIZE, GOLDEN_STEP } from './generated/contract'
import { addressOf, blockAt, blockCount, cell, read, VECTOR } from './memory'

/** Work on batches. Jobs hold no state: the class only picks these functions when `dispatch` is compiled. */
export interface Job {
  /** Which of the block's members need work. Called once for each block, before the next two. */
  select(block: i32): i32
  /** Some ids of `id`'s block that share its recipe; the more the better. */
  idsLike(id: i32): i32
  recipeOf(id: i32): i64
  /** Works on the current batch. */
  run(recipe: i64): void
}

/** From this many like ids on, computing a whole block in place costs less than gathering them. */
export const MIN_RUN_IDS = 10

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
    const leader = first + ctz(word)
    const members = popcnt(word) < MIN_RUN_IDS ? 0 : word & job.idsLike(leader)
    if (popcnt(members) >= MIN_RUN_IDS) {
      const recipe = job.recipeOf(leader)
      if (first !== runEnd || recipe !== runRecipe || runEnd - runStart === BATCH_SIZE) {
        finishRun<J>(runStart, runEnd, runRecipe)
        runStart = first
        runRecipe = recipe
      }
      store<i32>(cell<i32>(RUN_MEMBERS, (first - runStart) >> BLOCK_SHIFT), members)
      runEnd = first + BLOCK_SIZE
      word ^= members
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

/** The ids of a block that have `value` in a byte column. */
export function idsWithByte(region: i32, block: i32, value: i32): i32 {
  const at = addressOf(region) + (block << BLOCK_SHIFT)
  const wanted = i8x16.splat(<i8>value)
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), wanted))
  return low | (i8x16.bitmask(i8x16.eq(v128.load(at, VECTOR), wanted)) << (<i32>VECTOR))
}

/** The ids of `id`'s block that have its value in a byte column. */
export function idsWithSameByte(region: i32, id: i32): i32 {
  return idsWithByte(region, id >> BLOCK_SHIFT, byteOf(region, id))
}

export function byteOf(region: i32, id: i32): i32 {
  return read<u8>(addressOf(region), id)
}

// The plan: batches that last from frame to frame, for animated entities whose neighbors are not like them. It spares
// sorting them again, and keeps their converted base colors side by side instead of scattered over the columns.
import { beginList, entitiesEnd, idAt } from './batch'
import { peek, setRow } from './color'
import { isFragile } from './fragile'
import {
  BaseColor,
  BATCH_SIZE,
  BLOCK_SHIFT,
  LinearColor,
  PLAN_HEAD_SIZE,
  PLAN_PAGE_SIZE,
  PLAN_SPARE_PAGES,
} from './generated/contract'
import { addressOf, cell, clearIds, has, mark, read } from './memory'

// The words of the plan's own head, and of each page's. They live in the world's memory, so they survive its growth.
const PAGE_COUNT = 0
const DROPPED_COUNT = 1
const RECIPE = 0
const LENGTH = 1

/** How many of the newest pages are searched for room. */
const OPEN_PAGES = 48

let pageLimit = 0

function headWord(head: usize, word: i32): i32 {
  return read<i32>(head, word)
}

function setHeadWord(head: usize, word: i32, value: i32): void {
  store<i32>(cell<i32>(head, word), value)
}

export function pageCount(): i32 {
  return headWord(addressOf(LinearColor.plan), PAGE_COUNT)
}

export function pageAt(index: i32): usize {
  return cell<i32>(addressOf(LinearColor.plan), PLAN_HEAD_SIZE + index * PLAN_PAGE_SIZE)
}

/** Row 0 holds the ids, rows 1 to 3 the channels. */
function rowOf(page: usize, row: i32): usize {
  return cell<i32>(page, PLAN_HEAD_SIZE + row * BATCH_SIZE)
}

function unplan(id: i32): void {
  clearIds(LinearColor.planned, id >> BLOCK_SHIFT, 1 << id)
}

/** Starts over once many entities have left, since their gaps stay empty and newcomers spoil the order of ids. */
export function beginPlan(capacity: i32): void {
  pageLimit = capacity / BATCH_SIZE + PLAN_SPARE_PAGES
  const plan = addressOf(LinearColor.plan)
  if (headWord(plan, DROPPED_COUNT) <= (pageCount() * BATCH_SIZE) / 4) return
  for (let i = 0; i < pageCount(); i++) {
    for (let lane = 0; lane < headWord(pageAt(i), LENGTH); lane++)
      unplan(read<i32>(rowOf(pageAt(i), 0), lane))
  }
  setHeadWord(plan, PAGE_COUNT, 0)
  setHeadWord(plan, DROPPED_COUNT, 0)
}

/** A page for `recipe` with room for the whole batch, or 0. */
function pageWithRoom(recipe: i32): usize {
  const count = pageCount()
  const needed = <i32>(entitiesEnd / sizeof<f32>())
  for (let i = count - 1; i >= max(count - OPEN_PAGES, 0); i--) {
    if (headWord(pageAt(i), RECIPE) === recipe && headWord(pageAt(i), LENGTH) + needed <= BATCH_SIZE)
      return pageAt(i)
  }
  if (count === pageLimit) return 0
  setHeadWord(addressOf(LinearColor.plan), PAGE_COUNT, count + 1)
  setHeadWord(pageAt(count), RECIPE, recipe)
  setHeadWord(pageAt(count), LENGTH, 0)
  return pageAt(count)
}

/** Adds the batch, with its present channels, to the plan. Returns false if there is no room. */
export function addToPlan(recipe: i32): bool {
  const page = pageWithRoom(recipe)
  if (!page) return false
  let length = headWord(page, LENGTH)
  for (let at: usize = 0; at < entitiesEnd; at += sizeof<f32>()) {
    if (isFragile(at)) continue
    store<i32>(cell<i32>(rowOf(page, 0), length), idAt(at))
    for (let i = 0; i < 3; i++) store<f32>(cell<f32>(rowOf(page, i + 1), length), load<f32>(peek(i) + at))
    mark(LinearColor.planned, idAt(at) >> BLOCK_SHIFT, 1 << idAt(at))
    length++
  }
  setHeadWord(page, LENGTH, length)
  return true
}

/** Drops the entities that have left from a page, and returns how many remain. */
function dropUnplanned(page: usize): i32 {
  const ids = rowOf(page, 0)
  const before = headWord(page, LENGTH)
  let length = before
  for (let lane = length - 1; lane >= 0; lane--) {
    const id = read<i32>(ids, lane)
    if (has(LinearColor.planned, id) && has(BaseColor.table, id)) continue
    unplan(id)
    length--
    for (let row = 0; row < 4; row++)
      store<i32>(cell<i32>(rowOf(page, row), lane), read<i32>(rowOf(page, row), length))
  }
  setHeadWord(page, LENGTH, length)
  setHeadWord(
    addressOf(LinearColor.plan),
    DROPPED_COUNT,
    headWord(addressOf(LinearColor.plan), DROPPED_COUNT) + before - length,
  )
  return length
}

/** Makes a page the current batch and loads its channels. Returns its recipe, or 0 if it is empty. */
export function openPage(page: usize): i32 {
  const length = dropUnplanned(page)
  if (length === 0) return 0
  beginList(rowOf(page, 0), length)
  for (let i = 0; i < 3; i++) setRow(i, rowOf(page, i + 1))
  return headWord(page, RECIPE)
}

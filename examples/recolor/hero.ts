// The one piece of art. A letter is a pixel, and a dot is empty.
import type { Material } from './ramps.ts'

/** The letter for each color of a ramp. */
export const LETTERS: Record<Material, string> = {
  skin: 'Aab',
  hair: 'Hhi',
  metal: 'Mmno',
  trim: 'Ggf',
  cloth: 'CcdD',
  ground: 'Ttu',
  leather: 'Ll',
  eyes: 'we',
  outline: '#',
}

export const [WIDTH, HEIGHT, FRAME_COUNT] = [28, 36, 4]

const GROUND = `
  ......TTTTTTTTTTTT......
  ..TTTTTttttttttttTTTTt..
  TTTTtttuuuuuuuuuutttTttt
  TTTTttuuuuuuuuuuuutttttt
  tTTTTTttttttttttttttTttu
  uuttTTTTtTTTTtTTttttttuu
  .luuuttuttttutttuttuuul.
  ...llluluuuuluuuluull...`

const CAPE = `
  ....##############....
  ...#ddDDDDDDDDDDdd#...
  ...#ddDDDDDDDDDDdd#...
  ..#cddDDDDDDDDDDddd#..
  ..#cddDDDDDDDDDDddd#..
  ..#cddDDDDDDDDDDddd#..
  .#CcddDDDDDDDDDDDdcd#.
  .#CcdcdDDDDDDDDDDdcd#.
  #CccdcdDDDDDDDDDDdcdd#
  #GGggcdDDDDDDDDDDdgff#
  .####gfDDDDDDDDDDf###.
  .....############.....`

const LEGS = `
  .#no#..#no#.
  .#Mm#..#mn#.
  .#mn#..#no#.
  #LLl#..#Lll#
  #Lll#..#lll#
  #####..#####`

const BODY = `
  ..####dddddd####..
  .#MMMm#dddd#Mmmn#.
  #MMmmn#CccC#mmnno#
  #GGggfCCcccd#ggff#
  .####CCcGGccd####.
  .#mn#CccGgccd#no#.
  .#no#Cccccccd#oo#.
  ..###LLLGgLll###..
  ...#mnCccccdno#...
  ...#noCccccdoo#...
  ....##Cccccd##....
  .....#GGgggf#.....
  ......######......`

const HEAD = `
  ........##..##....
  .....###HH##Hh#...
  ...##HHHHhhHhh#...
  ..#HHHHhhhHhhhh#..
  .#HhhHhhhhhhhihi#.
  ..#hhhhihhhihhii#.
  ..#hGGGgeegggfi#..
  ###hhiahhiaahii###
  #A#hiAAhiAAAAai#a#
  #AaiA##AAAA##aiab#
  .#aiAweAAAAewaib#.
  ..##AweAAAAewa##..
  ...#aAAAAAAAab#...
  ....#aaAbbaab#....
  .....########.....`

const SWORD = `
  ...#......
  ..#M#.....
  .#MMn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  .#Mmn#....
  ##Mmn##...
  #GGegf#Mm.
  .##l##Mmn.
  .#AAagmno.
  .#Aabf###.
  ..#g##....
  ...#......`

const SHIELD = `
  #########
  #MMMmmmn#
  #MCCGcdn#
  #MCGGgdn#
  #MGGegfo#
  #mCcgfdo#
  #mccgddo#
  .#mccdo#.
  ..#ndo#..
  ...#o#...
  ....#....`

/** From back to front. `dips` is how far a part sinks in each frame: the arms lag behind the breath. */
export const PARTS = [
  { rows: GROUND, x: 2, y: 28, dips: [0, 0, 0, 0] },
  { rows: CAPE, x: 3, y: 18, dips: [0, 0, 1, 1] },
  { rows: LEGS, x: 8, y: 26, dips: [0, 0, 0, 0] },
  { rows: BODY, x: 5, y: 14, dips: [0, 1, 1, 0] },
  { rows: HEAD, x: 5, y: 0, dips: [0, 1, 1, 0] },
  { rows: SWORD, x: 0, y: 6, dips: [0, 0, 1, 1] },
  { rows: SHIELD, x: 18, y: 17, dips: [0, 0, 1, 1] },
]

import { ColorLayer } from 'bitecs-color'

export const fill = (color, options) => new ColorLayer({ blend: 'fill', color, ...options })

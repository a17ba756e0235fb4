import { transformWithOxc } from 'vite'
import { snippetsOf } from '../../package/consumer.js'

/** The page's snippet that has `text`, as the body of a function whose parameters stand for its imports and declarations. */
export async function bodyOf(page, text, language) {
  const { code } = snippetsOf(`docs/${page}.md`, language).find((snippet) => snippet.code.includes(text))
  return (await transformWithOxc(code, 'recipe.ts')).code.replace(/^(import|export) .*$/gm, '')
}

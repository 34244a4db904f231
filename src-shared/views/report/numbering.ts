import { formatList } from '../../base/format'
import type { Block } from './blocks'

const NOUNS: Partial<Record<Block['type'], string>> = { table: 'Table', chart: 'Figure' }

/** As "Tables 2 to 5 and Figure 3". */
function mention(blocks: Block[], numbers: Map<Block, number>): string {
  const parts = Object.entries(NOUNS).flatMap(([type, noun]) => {
    const own = blocks.filter((block) => block.type === type).map((block) => numbers.get(block))
    if (own.length < 2) return own.map((number) => `${noun} ${number}`)
    return `${noun}s ${own[0]} ${own.length === 2 ? 'and' : 'to'} ${own.at(-1)}`
  })
  return parts.length > 1 && parts.join().includes(' and ') ? parts.join('; ') : formatList(parts)
}

/** Numbers the tables and figures, and refers to each: in the sentence that introduces it, or else in one of its own. */
export function numbered(blocks: Block[]): Block[] {
  const counts: Record<string, number> = { table: 0, chart: 0 }
  const numbers = new Map(blocks.filter(({ type }) => type in NOUNS).map((block) => [block, ++counts[block.type]]))
  let referredUntil = 0
  return blocks.flatMap((block, at): Block[] => {
    if (block.type === 'paragraph' && block.refers) {
      referredUntil = at + 1 + block.refers
      const names = mention(blocks.slice(at + 1, referredUntil), numbers)
      return [
        names
          ? {
              ...block,
              text: block.text.replace(/([.:?]?)$/, ` (${names.replace(/(?<=Figures?|Tables?) /g, '\u00a0')})$1`),
            }
          : block,
      ]
    }
    if (block.type !== 'table' && block.type !== 'chart') return [block]
    const name = `${NOUNS[block.type]} ${numbers.get(block)}. `
    const own =
      block.type === 'table'
        ? { ...block, caption: name + block.caption }
        : { ...block, chart: { ...block.chart, title: name + block.chart.title } }
    if (at < referredUntil) return [own]
    for (referredUntil = at; numbers.has(blocks[referredUntil]);) referredUntil++
    return [{ type: 'paragraph', text: `See ${mention(blocks.slice(at, referredUntil), numbers)}.` }, own]
  })
}

import type { ChainRequest, ImportedChain } from '../../../src-shared/api/models'
import { importChain } from '../../import/chain/import'
import { readText } from '../../import/decode'

export default async function importFiles({ files, text, ...choices }: ChainRequest): Promise<ImportedChain> {
  const read = await Promise.all(files.map(async ({ path, name }) => ({ name, text: await readText(path) })))
  return importChain(text === undefined ? read : [...read, { name: 'the pasted text', text }], choices)
}

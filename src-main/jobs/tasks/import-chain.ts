import type { ChainRequest, ImportedChain } from '../../../src-shared/api/models'
import { importChain } from '../../import/chain/import'
import { openMatrixFile } from '../../import/chain/open'

export default async function importFiles({ files, text, sheet, ...choices }: ChainRequest): Promise<ImportedChain> {
  const read = await Promise.all(files.map(({ path, name }) => openMatrixFile(path, name, sheet)))
  return importChain(text === undefined ? read : [...read, { name: 'the pasted text', text }], choices)
}

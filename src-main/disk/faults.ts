import { MachineFault } from '../../src-shared/base/errors'

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code)

export const isDiskFull = (error: unknown): boolean =>
  /^(SQLITE_(FULL|IOERR)|ENOSPC|EDQUOT|EFBIG|EIO)/.test(codeOf(error))

export const isUnwritable = (error: unknown): boolean =>
  /^(SQLITE_(READONLY|CANTOPEN)|EACCES|EROFS|EPERM|ENOTDIR|EEXIST)/.test(codeOf(error))

export const diskFull = (what: string): MachineFault =>
  new MachineFault(`cannot write ${what}: the disk is full or failing; free some space`)

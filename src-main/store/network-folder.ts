import { spawnSync } from 'node:child_process'
import { realpathSync, statfsSync } from 'node:fs'

/** The numbers by which Linux knows file systems that other machines may share. FUSE carries sshfs and Gluster. */
const SHARED = {
  nfs: 0x6969,
  smb: 0x517b,
  smb2: 0xfe534d42,
  cifs: 0xff534d42,
  lustre: 0x0bd00bd0,
  gpfs: 0x47504653,
  beegfs: 0x19830326,
  panfs: 0xaad7aaea,
  ceph: 0x00c36400,
  afs: 0x5346414f,
  kafs: 0x6b414653,
  gfs2: 0x01161970,
  ocfs2: 0x7461636f,
  '9p': 0x01021997,
  fuse: 0x65735546,
}

export function isOnNetwork(path: string): boolean {
  // The real path of a file on a mapped drive starts with its server.
  if (process.platform === 'win32') return realpathSync.native(path).startsWith('\\\\')
  if (process.platform === 'linux') {
    return Object.values(SHARED).includes(Number(BigInt.asUintN(32, statfsSync(path, { bigint: true }).type)))
  }
  // macOS numbers its file systems as it loads them, but names a local one by its device.
  const { stdout } = spawnSync('/bin/df', ['-P', realpathSync(path)], { encoding: 'utf8' })
  return !stdout?.split('\n')[1]?.startsWith('/dev/')
}

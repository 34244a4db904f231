// npm run soak [-- KILLS]
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { killAndResume } from './kill-and-resume.js'

const kills = Number(process.argv[2] ?? 1000)
if (!Number.isInteger(kills) || kills < 1) throw new Error('give the number of kills, such as 1000')
const folder = mkdtempSync(join(tmpdir(), 'tare-soak-'))
console.log(`The databases are in ${folder}, and stay there if the soak fails.`)
// Over 200 chunks to a run, so that kills also fall while chunks are folded.
await killAndResume(folder, { kills, replications: 850_000, log: console.log })
console.log(`${kills} kills: nothing was lost, and every run ended with the same bits and was verified`)
rmSync(folder, { recursive: true })

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { killAndResume } from './kill-and-resume.js'

const folder = mkdtempSync(join(tmpdir(), 'tare-soak-'))
console.log(`${await killAndResume(folder, 50, console.log)} kills, and every run ended with the same bits`)
rmSync(folder, { recursive: true })

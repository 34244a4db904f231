import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { openWindow } from '../../support/browser'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

test('the window backs the database up, erases the deleted runs and no others, and opens a draft that is a bare experiment', async () => {
  const place = scratch()
  const file = place.write('a.json', example('mm1k', { replications: 20 }))
  await place.json('run', file)
  const kept = await place.json('run', file)
  const database = new Sqlite(place.db)
  database.exec("UPDATE runs SET deleted = '2020-01-01' WHERE id = 1")
  const draft = JSON.stringify(example('mm1k', { name: 'My draft' }))
  database.prepare("INSERT INTO settings VALUES ('draft', ?)").run(JSON.stringify(draft))
  const { page, field, visit, expectAccessible } = await openWindow({ place, route: '/settings' })
  await page.getByRole('button', { name: 'Back up' }).click()
  const backup = (await page.getByText('Backed up to').textContent()).replace('Backed up to ', '')
  expect(await place.json('show', 2, '--db', backup)).toEqual(kept)

  await page.getByRole('button', { name: 'Erase deleted runs' }).click()
  await expectAccessible()
  await page.getByRole('button', { name: 'Erase for good' }).click()
  await page.getByText('Deleted runs erased: 1.').waitFor()
  expect(database.prepare('SELECT DISTINCT run FROM chunks').pluck().all()).toEqual([2])
  database.close()
  expect(await place.json('show', 2)).toEqual(kept)

  await visit('/design')
  expect(await field('name').inputValue()).toBe('My draft')
})

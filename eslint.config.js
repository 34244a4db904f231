import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import globals from 'globals'
import typescript from 'typescript-eslint'

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } })
const machine = {
  group: ['node:*', 'electron', 'better-sqlite3', '**/src-main/**'],
  message: 'Only src-main touches the machine.',
}
const page = { group: ['vue', '**/src-renderer/**'], message: 'Only src-renderer uses Vue.' }
const electron = { group: ['electron'], message: 'Only src-main/desktop uses Electron.' }

export default typescript.config(
  { ignores: ['out', 'dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Draw from an addressed stream.' },
      ],
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid(['src-shared/**'], machine, page),
  forbid(['src-renderer/**'], machine),
  forbid(['src-main/**'], page, electron),
  forbid(['src-main/desktop/**'], page),
)

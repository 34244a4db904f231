// The floor plan of docs/architecture.md. Imports of types count like any other.

/** From the ground up: each folder may import only those before it. */
const stack = (root, ...floors) =>
  floors.slice(0, -1).map((floor, at) => ({
    name: `${floor}-imports-only-from-below`,
    severity: 'error',
    from: { path: `^${root}/(${floor})/` },
    to: { path: `^${root}/(${floors.slice(at + 1).join('|')})/` },
  }))

export default {
  forbidden: [
    { name: 'no-circles', severity: 'error', from: {}, to: { circular: true } },
    ...stack('src-shared', 'base', 'math', 'models', 'questions', 'work', 'results', 'views', 'api'),
    ...stack('src-shared/views', 'charts', 'report'),
    {
      name: 'a-question-knows-only-the-contract',
      severity: 'error',
      from: { path: '^src-shared/questions/([^/]+)/' },
      to: { path: '^src-shared/questions/', pathNot: '^src-shared/questions/($1|contract)/' },
    },
    {
      name: 'estimators-know-no-kind-of-model',
      severity: 'error',
      from: { path: '^src-shared/questions/.*/estimators[/.]' },
      to: { path: '^src-shared/models/(registry|[^/]+/)' },
    },
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^src-' },
}

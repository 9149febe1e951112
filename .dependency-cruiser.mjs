// Which files may import which. An import of a type counts like any other, since a reader has to follow it too.
const folder = (name) => ({ path: `^src/${name}/` });

export default {
  forbidden: [
    {
      name: 'no-circle',
      comment: 'Move what both files need into a third, which imports neither.',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'demand-before-planning',
      comment: 'Planning builds on demand, so demand imports nothing from it.',
      severity: 'error',
      from: folder('demand'),
      to: folder('planning'),
    },
    {
      name: 'planning-before-policy',
      comment: 'The policies build on planning, so planning imports nothing from them.',
      severity: 'error',
      from: folder('planning'),
      to: folder('policy'),
    },
    {
      name: 'map-before-pages',
      comment: 'The dashboard and the picker share the map, so it imports from neither.',
      severity: 'error',
      from: folder('map'),
      to: folder('(dashboard|picker)'),
    },
  ],
  options: {
    includeOnly: '^(src|workers)/',
    tsPreCompilationDeps: true,
  },
};

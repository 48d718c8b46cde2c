import { textAt } from '../backends/json';
import type { Feature } from '../common/feature';
import { OnDemand } from '../common/OnDemand';
import { hasNotesApi } from './hasNotesApi';
import { notesSlice } from './slice';

const loadPage = () => import('./NotesPage');

export const notesFeature: Feature = {
  slice: notesSlice,
  persisted: {
    draft: (value) => typeof value === 'string',
    unconfirmed: (value) => Array.isArray(value) && value.every((note) => textAt(note, 'id')),
  },
  routes: [
    {
      path: '/notes',
      access: 'private',
      link: { label: 'Notes', when: hasNotesApi },
      element: <OnDemand load={loadPage} />,
    },
  ],
};

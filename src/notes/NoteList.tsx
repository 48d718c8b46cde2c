import { useEffect, useRef } from 'react';
import { useAppDispatch, useAppSelector } from '../common/state';
import { useRequest } from '../common/useRequest';
import { FailureAlert } from '../ui/FailureAlert';
import { deleteRequested, notesRequested, selectNotes } from './slice';

export function NoteList() {
  const dispatch = useAppDispatch();
  const notes = useAppSelector(selectNotes);
  const { failure } = useRequest('loadNotes');
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void dispatch(notesRequested()), [dispatch]);

  function remove(id: string) {
    // The button is about to vanish, and would take the keyboard's place with it.
    heading.current?.focus({ preventScroll: true });
    dispatch(deleteRequested(id));
  }

  return (
    <section className="notes">
      <h2 ref={heading} tabIndex={-1}>
        Saved
      </h2>
      {failure && (
        <FailureAlert failure={failure}>
          <button onClick={() => dispatch(notesRequested())}>Try again</button>
        </FailureAlert>
      )}
      {!notes && !failure && <p className="muted">Loading…</p>}
      {notes?.length === 0 && <p className="muted">Nothing yet. Your first note will show here.</p>}
      <ul>
        {notes?.map(({ id, text, createdAt }) => (
          <li key={id}>
            <div>
              <p id={`note-${id}`} dir="auto">
                {text}
              </p>
              <small>{new Date(createdAt).toLocaleString([], WHEN)}</small>
            </div>
            <button className="quiet" aria-describedby={`note-${id}`} onClick={() => remove(id)}>
              Delete
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

const WHEN = { dateStyle: 'medium', timeStyle: 'short' } as const;

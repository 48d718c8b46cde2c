import { useEffect } from 'react';
import { useLocation } from 'react-router';
import '../account/page/account.css';
import { overviewRequested } from '../account/page/overview';
import { useAppDispatch } from '../common/state';
import './admin.css';
import { ManagePage } from './ManagePage';
import { UsersPage } from './UsersPage';

export { userSagas } from './sagas';

/** The search, the page and the chosen user are all in the address, so Back and reload work. */
export default function AdminPages() {
  const dispatch = useAppDispatch();
  const query = new URLSearchParams(useLocation().search);
  useEffect(() => void dispatch(overviewRequested()), [dispatch]);

  const id = query.get('user');
  query.delete('user');
  return id ? <ManagePage id={id} back={`?${query}`} /> : <UsersPage query={query} />;
}

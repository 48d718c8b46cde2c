import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useLogin, useUser } from 'saga-auth-core/react';
import type { Me } from './auth';
import { http } from './recipes/axios';
import { api } from './recipes/rtkQuery';
import { meQuery } from './recipes/tanstackQuery';

/** The same private data, read in three ways. */
export function Profile() {
  const user = useUser();
  const { logOut } = useLogin();
  const viaRtk = api.useMeQuery().data;
  const viaTanstack = useQuery(meQuery).data;
  const [viaAxios, setViaAxios] = useState<string>();
  useEffect(() => {
    http.get<Me>('/api/me/').then(
      ({ data }) => setViaAxios(data.email),
      (error: Error) => setViaAxios(error.message),
    );
  }, []);

  return (
    <section>
      <h2>Hello, {user?.name}</h2>
      <ul>
        <li>RTK Query: {viaRtk?.email}</li>
        <li>TanStack Query: {viaTanstack?.email}</li>
        <li>axios: {viaAxios}</li>
      </ul>
      <button onClick={logOut}>Log out</button>
    </section>
  );
}

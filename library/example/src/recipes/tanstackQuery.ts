import { QueryClient, queryOptions } from '@tanstack/react-query';
import { auth, type Me } from '../auth';

export const queryClient = new QueryClient();

auth.onLogout(() => {
  // `clear` alone would leave the data in components that are still mounted.
  void queryClient.resetQueries();
  queryClient.clear();
});

export const meQuery = queryOptions({
  queryKey: ['me'],
  async queryFn({ signal }) {
    const reply = await auth.fetch('/api/me/', { signal });
    if (!reply.ok) throw new Error(`The server answered ${reply.status}.`);
    return (await reply.json()) as Me;
  },
});

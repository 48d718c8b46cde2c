import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';
import { AuthProvider, RequireLogin } from 'saga-auth-core/react';
import { auth } from './auth';
import { LoginForm } from './LoginForm';
import { Profile } from './Profile';
import { queryClient } from './recipes/tanstackQuery';
import { Shop } from './Shop';
import { store } from './store';

const page = (
  <AuthProvider auth={auth} store={store}>
    <Shop />
    <RequireLogin fallback={<LoginForm />} checking={<p>One moment…</p>}>
      <Profile />
    </RequireLogin>
  </AuthProvider>
);

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <Provider store={store}>
      <QueryClientProvider client={queryClient}>{page}</QueryClientProvider>
    </Provider>
  </StrictMode>,
);

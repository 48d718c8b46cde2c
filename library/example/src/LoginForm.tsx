import type { SubmitEvent } from 'react';
import { useLogin } from 'saga-auth-core/react';

export function LoginForm() {
  const { logIn, busy, failure } = useLogin();

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    logIn({ username: String(form.get('username')), password: String(form.get('password')) });
  }

  return (
    <form onSubmit={submit}>
      <label>
        Username <input name="username" autoComplete="username" required />
      </label>
      <label>
        Password <input name="password" type="password" autoComplete="current-password" required />
      </label>
      {failure && <p role="alert">{failure.message}</p>}
      <button disabled={busy}>Log in</button>
    </form>
  );
}

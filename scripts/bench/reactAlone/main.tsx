// The baseline: the least that a login form drawn by React can cost.
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function LoginForm() {
  const [isSubmitted, setSubmitted] = useState(false);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        setSubmitted(true);
      }}
    >
      <label>
        Email <input type="email" autoComplete="username" />
      </label>
      <label>
        Password <input type="password" autoComplete="current-password" />
      </label>
      {isSubmitted && <p role="alert">Enter your email.</p>}
      <button type="submit">Log in</button>
    </form>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<LoginForm />);

/** The shape of public/favicon.svg. Inline, it takes the theme's colours and delays no paint. */
export function Logo() {
  return (
    <svg viewBox="0 0 32 32" width={28} height={28} aria-hidden>
      <rect width="32" height="32" rx="8" fill="var(--accent)" />
      <path
        d="M16 8a5 5 0 0 0-2.3 9.4L12.5 24h7l-1.2-6.6A5 5 0 0 0 16 8z"
        fill="var(--on-accent)"
      />
    </svg>
  );
}

import { useEffect, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';

/** Takes a mail link's token out of the address bar, and keeps it while the page is shown. */
export function useLinkToken() {
  const navigate = useNavigate();
  const { pathname, hash } = useLocation();
  const inAddress = new URLSearchParams(hash.slice(1)).get('token');

  const [token, setToken] = useState(inAddress);
  // A second link, opened in the same tab, changes only the fragment.
  if (inAddress && inAddress !== token) setToken(inAddress);

  useEffect(() => {
    if (inAddress) void navigate(pathname, { replace: true });
  }, [inAddress, navigate, pathname]);
  // Not before it has left, because that navigation clears what a page has stored.
  return { token, isTaken: !inAddress };
}

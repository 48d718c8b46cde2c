import { Link, useLocation } from 'react-router';

export function ForgotLink() {
  const { search } = useLocation();
  return (
    <p className="aside">
      <Link replace to={`/forgot-password${search}`}>
        Forgot your password?
      </Link>
    </p>
  );
}

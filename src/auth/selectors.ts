export {
  selectAuthStatus,
  selectClaims,
  selectIdleDeadline,
  selectLapseReason,
  selectLogin,
  selectLoginFailure,
  selectLoginId,
  selectOutage,
  selectToken,
  selectUser,
} from '../session';

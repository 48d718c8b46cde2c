export {
  selectAuthStatus,
  selectClaims,
  selectHasRole,
  selectIdleDeadline,
  selectLapseReason,
  selectLogin,
  selectLoginFailure,
  selectLoginId,
  selectOutage,
  selectRoles,
  selectToken,
  selectUser,
} from '../session';

export {
  selectIsLogoutPending,
  selectStorageProblem,
  storageProblemDismissed,
  storageProblemFound,
} from '../session';

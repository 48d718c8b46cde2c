// One small download for all of these, so that the login page need not carry a list of many.
export * as invitation from './invitation/InvitationPage';
export * as providerButtons from './providers/ProviderButtons';
export * as providerReturn from './providers/ReturnPage';
export * as forgotPassword from './recovery/ForgotPasswordPage';
export * as resetPassword from './recovery/ResetPasswordPage';
export * as undoEmailChange from './recovery/UndoPage';
export * as codeStep from './twoFactor/CodeStep';
export * as verifyEmail from './verification/VerifyEmailPage';
export * as verifyEmailStep from './verification/VerifyEmailStep';

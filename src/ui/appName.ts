export const APP_NAME = 'Saga Auth';

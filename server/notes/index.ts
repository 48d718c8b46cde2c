export { migrations } from './migrations';
export { addRoutes } from './routes';

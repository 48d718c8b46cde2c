import { useDispatch, useSelector } from 'react-redux';
import { itemAdded, themeToggled } from './slices';
import type { RootState } from './store';

/** The app's own state. A logout empties the cart and keeps the theme. */
export function Shop() {
  const dispatch = useDispatch();
  const cart = useSelector((state: RootState) => state.cart);
  const theme = useSelector((state: RootState) => state.theme);
  return (
    <header>
      <h1>Example shop</h1>
      <button onClick={() => dispatch(itemAdded())}>Cart: {cart}</button>{' '}
      <button onClick={() => dispatch(themeToggled())}>Theme: {theme}</button>
    </header>
  );
}

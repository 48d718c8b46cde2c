import { render, screen } from '@testing-library/react';
import { FailureAlert } from '../../src/ui/FailureAlert';

test('shows nothing until there is a failure', () => {
  const { container, rerender } = render(<FailureAlert failure={undefined} />);
  expect(container).toBeEmptyDOMElement();
  rerender(<FailureAlert failure={{ message: 'No.' }} />);
  expect(screen.getByRole('alert')).toHaveTextContent('No.');
});

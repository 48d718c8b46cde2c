import { render, screen } from '@testing-library/react';
import { mayReload } from '../../src/common/mayReload';
import { OnDemand } from '../../src/common/OnDemand';

jest.mock('../../src/common/mayReload');
jest.mock('../../src/common/appContext', () => ({ useApp: () => ({}) }));

test.each([
  ['stays', () => {}, 1],
  ['is leaving', () => dispatchEvent(new Event('beforeunload')), 0],
])(
  'a failed download leads to a reload only if the user stays: the user %s',
  async (_, act, tries) => {
    jest.spyOn(console, 'error').mockImplementation(() => {});
    mayReload.mockReset().mockResolvedValue(false);
    let fail;
    const load = () => new Promise((_resolve, reject) => (fail = reject));
    render(<OnDemand load={load} ifFailed="Failed" />);

    act();
    fail(new TypeError('No such file'));
    await screen.findByText('Failed');
    expect(mayReload).toHaveBeenCalledTimes(tries);
  },
);

import { presets, rest } from '../../library/backends';
import { describeConformance } from '../backends/support/conformance';
import { EMAIL, PASSWORD } from '../backends/support/documentedApis';
import { supabase } from '../backends/support/exampleApis';
import { serveRoutes } from '../backends/support/fakeApi';
import { exampleSettings } from '../backends/support/manual';

describeConformance('the manual’s Supabase, through the library,', async () => {
  const { url, stop } = await serveRoutes(supabase());
  const { loginField, preset } = exampleSettings('Supabase');
  return {
    create: () => rest(presets.simplejwt, { url, loginField, preset }),
    user: { username: EMAIL, password: PASSWORD },
    privateUrl: `${url}/private`,
    revokes: true,
    stop,
  };
});

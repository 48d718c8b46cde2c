import { useComputers } from '../computer';
import { siteDataBlocked } from './blocked';
import { journey } from './journey';
import { leaving } from './leaving';
import { tabs } from './tabs';

export function describeEngine(startEngine, { canBlockSiteData = true } = {}) {
  describe('as installed', () => {
    const computers = useComputers(startEngine);
    for (const scenarios of [journey, tabs, leaving]) scenarios(computers);
  });

  if (!canBlockSiteData) return;
  describe('with site data blocked', () => {
    siteDataBlocked(useComputers(startEngine, { blockSiteData: true }));
  });
}

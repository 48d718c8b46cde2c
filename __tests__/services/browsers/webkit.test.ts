import { startWebKit } from './engines/webkit';
import { describeEngine } from './scenarios';

describeEngine(startWebKit, { canBlockSiteData: false });

import { startWebKit } from './engines/webkit';
import { describeEngine } from './scenarios';

// WebKit gives no reply to a page that is leaving, even with `keepalive`. The docs list this limit.
describeEngine(startWebKit, { canBlockSiteData: false, hearsWhileLeaving: false });

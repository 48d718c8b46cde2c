import { startFirefox } from './engines/puppeteer';
import { describeEngine } from './scenarios';

describeEngine(startFirefox);

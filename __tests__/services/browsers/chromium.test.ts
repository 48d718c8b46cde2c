import { startChromium } from './engines/puppeteer';
import { describeEngine } from './scenarios';

describeEngine(startChromium);

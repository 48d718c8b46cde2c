#!/usr/bin/env node
import './ensure-build.js';

await import('../dist/server/cli.js');

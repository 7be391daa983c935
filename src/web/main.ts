// The page and its worker are one script, so that the file holds the tools only once.
import { loadTools } from '../tools/index.js';
import { Page } from './page.js';
import { serve } from './worker.js';

if (typeof document === 'undefined') serve();
else void loadTools().then((tools) => new Page(tools).start());

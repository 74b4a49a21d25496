// The runtime of a tool page. The page's head loads this first, so that Python starts early.

import { Runtime } from "./runtime.js";

export const runtime = new Runtime();
runtime.prepare();

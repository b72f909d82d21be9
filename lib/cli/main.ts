#!/usr/bin/env node
import { createRequire } from "node:module";

// program.ts, as lib/setup/bundle.mjs has bundled it.
createRequire(import.meta.url)("../../dist/bundles/cli.cjs");

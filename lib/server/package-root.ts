import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The package's own folder, wherever it is installed. Not for modules that Next.js bundles: those have moved. */
export const PACKAGE_ROOT: string = join(fileURLToPath(import.meta.url), "..", "..", "..");

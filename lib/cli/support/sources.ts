import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { BundleOptions } from "../../compiler/bundle/load.js";
import type { TransportFlags } from "./transport-flags.js";

/** What a command line says to load, and how. `-` is standard input. */
export async function contractSources(
  inputs: readonly (string | SourceFile)[],
  flags: TransportFlags & { readonly fetchImports?: boolean },
): Promise<{ files: (string | SourceFile)[]; options: BundleOptions }> {
  const { readInput } = await import("./input.js");
  const { transportSettings } = await import("./transport.js");
  const files = await Promise.all(
    inputs.map(async (input) => (input === "-" ? { path: "stdin.xml", bytes: await readInput(input) } : input)),
  );
  const options = {
    fetchImports: flags.fetchImports ?? false,
    transport: await transportSettings(flags),
    credentialOrigins: flags.credentialOrigin,
    timeoutMs: flags.timeout,
  };
  return { files, options };
}

import { type Command, Option } from "commander";
import { parseHttpUrl, type TransportFlags } from "../support/transport-flags.js";

export interface RemoteFlags extends TransportFlags {
  readonly server?: string;
  readonly token?: string;
  readonly json?: boolean;
}

/** The variables are read later, since a flag and a variable do not have the same say. */
export function addRemoteFlags(command: Command): Command {
  return command
    .addOption(new Option("--server <url>", "a Soapstone server; by default SOAPSTONE_SERVER").argParser(parseHttpUrl))
    .option("--token <token>", "an API token, or @file; by default SOAPSTONE_TOKEN");
}

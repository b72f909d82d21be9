import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { PROJECT_ROOT } from "../../support/generated-package.js";
import { requireStack } from "./stack.js";

const FOLDER = join(PROJECT_ROOT, "test/interop/clients");
const METRO = "/usr/share/java/jaxws-rt.jar";

/** The first offer of a Quote for a fragile box of 1,500 g, and the number in the fault of Track for PX000000404. */
export interface ParcelsResult {
  price: number;
  currency: string;
  /** `null` where Track gave no fault. */
  unknown: string | null;
}

/** Each reads the WSDL of public/examples/parcels from a URL, and calls over SOAP 1.1 and then 1.2. */
export const CLIENTS: Record<string, (wsdl: string) => Promise<ParcelsResult[]>> = {
  zeep(wsdl) {
    requireStack("python3-zeep", "/usr/bin/python3", "-c", "import zeep");
    return printed("/usr/bin/python3", join(FOLDER, "parcels.py"), wsdl);
  },

  php(wsdl) {
    requireStack("php-cli php-soap", "php", "--ri", "soap");
    return printed("php", join(FOLDER, "parcels.php"), wsdl);
  },

  async wsimport(wsdl) {
    requireStack("libjaxws-java jaxws jaxb", "which", "wsimport");
    const out = mkdtempSync(join(tmpdir(), "soapstone-wsimport-"));
    try {
      await run("wsimport", "-extension", "-Xnocompile", "-p", "parcels", "-d", out, wsdl);
      const sources = readdirSync(join(out, "parcels")).map((name) => join(out, "parcels", name));
      await run(
        "javac",
        "-J-XX:TieredStopAtLevel=1",
        "-cp",
        METRO,
        "-d",
        out,
        ...sources,
        join(FOLDER, "CallParcels.java"),
      );
      return await printed("java", "-XX:TieredStopAtLevel=1", "-cp", METRO + delimiter + out, "CallParcels", wsdl);
    } finally {
      rmSync(out, { recursive: true, force: true });
    }
  },
};

export async function printed(command: string, ...args: string[]) {
  return JSON.parse(await run(command, ...args));
}

async function run(command: string, ...args: string[]): Promise<string> {
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const { stdout } = await promisify(execFile)(command, args, { env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

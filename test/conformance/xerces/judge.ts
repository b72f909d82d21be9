import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Bundle } from "../../../lib/compiler/bundle/bundle.js";
import { ROOT_FILE, schemaFiles } from "./schema-files.js";

const JAR = process.env.XERCES_JAR ?? "/usr/share/java/xercesImpl.jar";

/** One Java process that answers questions in turn. An answer is what Xerces objects to, or undefined. */
export class Judge {
  readonly #folder = mkdtempSync(join(tmpdir(), "soapstone-xerces-"));
  readonly #java;
  readonly #answers;

  constructor() {
    if (!existsSync(JAR)) throw new Error(`${JAR} is missing. Install libxerces2-java, or set XERCES_JAR.`);
    const source = fileURLToPath(new URL("Judge.java", import.meta.url));
    const options = ["-Xmx768m", "-Xss16m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
    this.#java = spawn("java", [...options, "-cp", JAR, source], { stdio: ["pipe", "pipe", "inherit"] });
    this.#answers = createInterface({ input: this.#java.stdout })[Symbol.asyncIterator]();
  }

  load(bundle: Bundle, namespaces: readonly string[]): Promise<string | undefined> {
    const folder = mkdtempSync(join(this.#folder, "schema-"));
    for (const [name, text] of schemaFiles(bundle, namespaces)) writeFileSync(join(folder, name), text);
    return this.#ask(`schema ${join(folder, ROOT_FILE)}`);
  }

  validate(xml: string): Promise<string | undefined> {
    return this.#ask(`document ${Buffer.from(xml).toString("base64")}`);
  }

  close(): void {
    this.#java.stdin.end();
    rmSync(this.#folder, { recursive: true });
  }

  async #ask(line: string): Promise<string | undefined> {
    this.#java.stdin.write(`${line}\n`);
    const { done, value } = await this.#answers.next();
    if (done) throw new Error("The Java process ended without an answer.");
    return value === "ok" ? undefined : value;
  }
}

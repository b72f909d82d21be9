import { unzipSync } from "fflate";
import { Catalog, CONTRACT_FOLDER } from "../../../compiler/emit/catalog.js";
import { firstUse } from "../../../compiler/emit/package/first-use.js";
import { commentPath } from "../../../compiler/emit/printer/text.js";
import type { Contract } from "../../../tools/contract.js";
import { sampleValue } from "../../../tools/sample/sample.js";
import type { ExampleScript } from "../../api/scripts.js";
import type { GeneratedPlace, ModuleTexts } from "../../api/sources.js";
import { Problem } from "../../problem.js";
import { jsonToBytes } from "../../storage/bytes.js";

const NOTHING_TO_CALL = 'import * as bindings from "./src/index.js";\n\nconsole.log(Object.keys(bindings));\n';

function textsOf(zip: Uint8Array, paths: RegExp): [string, string][] {
  const files = Object.entries(unzipSync(zip, { filter: ({ name }) => paths.test(name) }));
  return files.map(([path, bytes]) => [path, new TextDecoder().decode(bytes)]);
}

/** As JSON, so that the request thread only passes it on. */
export function moduleTexts(zip: Uint8Array): Uint8Array {
  return jsonToBytes({ modules: Object.fromEntries(textsOf(zip, /^src\/.*\.ts$/)) } satisfies ModuleTexts);
}

/** The declaration whose `@source` is the line, or else the nearest above it, or else the file's first. */
export function generatedFrom({ zip, file, line }: GeneratedPlace & { zip: Uint8Array }): GeneratedPlace {
  const tag = `@source ${commentPath(`${CONTRACT_FOLDER}/${file}`)}:`;
  let best: { place: GeneratedPlace; distance: number } | undefined;
  for (const [path, text] of textsOf(zip, /^src\/(types|services)\//)) {
    const lines = text.split("\n");
    for (const [index, content] of lines.entries()) {
      const at = content.indexOf(tag);
      if (at < 0) continue;
      const source = Number.parseInt(content.slice(at + tag.length), 10);
      const distance = source <= line ? line - source : source;
      if (best && !(distance < best.distance)) continue;
      best = { place: { file: path, line: index + (content.includes("*/") ? 2 : 3) }, distance };
    }
  }
  if (best) return best.place;
  throw new Problem(
    404,
    "nothing-generated",
    `No type or service comes from ${file}. It may declare none, or nothing imports it.`,
  );
}

/** The first call of the package's README. */
export function exampleScript({ descriptor, files, schema }: Contract, _input: null): ExampleScript {
  const paths = files.map(({ path }) => path);
  const text = firstUse(new Catalog(descriptor, paths), (element) => sampleValue(schema, element));
  return { text: text?.replaceAll('from "./dist/', 'from "./src/') ?? NOTHING_TO_CALL };
}

import { writeFileSync } from "node:fs";
import { answerSchemas } from "./answer-schemas.js";

// One line for each type, so that a change shows which ones it touches.
const lines = Object.entries(answerSchemas()).map(([name, schema]) => `"${name}":${JSON.stringify(schema)}`);
writeFileSync(new URL("../../lib/server/openapi/answers.json", import.meta.url), `{\n${lines.join(",\n")}\n}\n`);

import { describeExchange, describeFailure } from "./describe.js";
import { type CheckResult, summarise } from "./model.js";

const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const TAGS = { failed: "failure", error: "error", skipped: "skipped" };

/** A character that XML cannot hold, even as a reference, is spelled out. */
function escaped(text: string, marks: RegExp = /[&<>\r]/g): string {
  return text
    .replace(NOT_XML, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(marks, (mark) => `&#${mark.charCodeAt(0)};`);
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value), /[&<>"\t\n\r]/g)}"`)
    .join("");
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}

/** The report in Ant's JUnit format: a test case for each check. */
export function junitReport(suite: string, results: readonly CheckResult[], startedAt: Date): string {
  const { failed: failures, error: errors, skipped } = summarise(results);
  const time = seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  const totals = { name: suite, tests: results.length, failures, errors, time };
  const names = new Set<string>();
  const cases = results.map((result) => {
    // CI systems merge test cases that have one name.
    let { name } = result;
    for (let number = 2; names.has(name); number++) name = `${result.name} (${number})`;
    names.add(name);
    return testCase({ ...result, name }, suite);
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes(totals)}>`,
    `  <testsuite${attributes({ ...totals, skipped, timestamp: startedAt.toISOString().slice(0, 19) })}>`,
    ...cases.flat(),
    "  </testsuite>",
    "</testsuites>",
    "",
  ].join("\n");
}

function testCase(result: CheckResult, suite: string): string[] {
  const { name, operation, status, durationMs, error } = result;
  const start = `    <testcase${attributes({ name, classname: `${suite}.${operation}`, time: seconds(durationMs) })}`;
  if (status === "passed") return [`${start}/>`];
  const [tag, lines] = [TAGS[status], describeFailure(result)];
  const about = {
    message: lines.slice(0, 2).join("; "),
    ...(status !== "skipped" && { type: error?.kind ?? "assertion" }),
  };
  // Not in system-out, where Jenkins and GitLab take [[ATTACHMENT|path]] in a reply as a file to publish.
  const text = [...lines, "", ...describeExchange(result)].join("\n").trimEnd();
  return [`${start}>`, `      <${tag}${attributes(about)}>${escaped(text)}</${tag}>`, "    </testcase>"];
}

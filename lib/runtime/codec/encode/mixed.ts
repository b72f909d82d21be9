import type { Issue } from "../../errors.js";
import { show } from "../../values/messages.js";
import { escapeText } from "../../xml/characters.js";
import { parseExpandedName } from "../../xml/names.js";
import type { ContentModel } from "../model/content-model.js";
import { Matcher } from "../model/matcher.js";
import { Recovery } from "../model/recovery.js";
import type { Term } from "../model/term.js";
import { checkText, isNode, printNode } from "../nodes.js";
import { isMembers, type Members, own } from "../properties.js";
import type { TypePlan } from "../type-plan.js";
import { requalify } from "./attributes.js";
import { checkKeys, writeOne } from "./content.js";
import { writeElement } from "./element.js";
import { Pieces } from "./pieces.js";
import type { Writing } from "./writing.js";

/** Text and children as `$items` lists them; the content model only checks them. */
export function writeMixed(writing: Writing, plan: TypePlan, model: ContentModel, object: Members): string {
  const { keys, report, issues } = writing;
  const items = own(object, "$items") ?? [];
  const matcher = new Matcher(model);
  const retract = (issue: Issue): void => void issues.splice(issues.lastIndexOf(issue), 1);
  const recovery = new Recovery(matcher, { child: report, missing: report, retract }, false);
  const writeChild = (leaf: Term, value: unknown): string => {
    const name = leaf.rule ?? (isNode(value) ? parseExpandedName(value.name) : undefined);
    const via = name && matcher.next(name.namespace, name.local);
    if (name && !via) {
      matcher.settle(false);
      recovery.place(name.namespace, name.local);
    }
    if (via?.to.kind === leaf.kind) return writeOne(writing, via.to, value);
    writing.needsReading = true;
    return leaf.rule ? writeElement(writing, leaf.rule, value) : printNode(value, report);
  };

  const pieces = new Pieces();
  keys.push("$items");
  if (!Array.isArray(items)) report(`${show(items)} is not allowed: expected an array of text and elements.`);
  for (const [index, item] of Array.isArray(items) ? items.entries() : []) {
    keys.push(index);
    if (typeof item === "string") {
      pieces.add(escapeText(requalify(writing, object.$anyAttributes, checkText(item, report))));
    } else if (isMembers(item)) {
      checkKeys(writing, item, plan.mixedLeaves);
      const present = Object.keys(item).filter((key) => item[key] !== undefined && key !== "$unknown");
      if (present.length !== 1)
        report("Expected exactly one key: in mixed content each element is an item of its own.");
      for (const key of present) {
        const leaf = plan.mixedLeaves.get(key);
        keys.push(key);
        if (leaf)
          for (const value of leaf.wildcard ? [item[key]].flat() : [item[key]]) pieces.add(writeChild(leaf, value));
        keys.pop();
      }
    } else {
      report(`${show(item)} is not allowed: expected a string, or an object with one element.`);
    }
    keys.pop();
  }
  matcher.settle(true);
  if (!matcher.complete) recovery.end();
  keys.pop();
  return pieces.xml;
}

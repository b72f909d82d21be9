import type { ElementDeclaration, Wildcard } from "../descriptors/schema.js";
import type { Issue } from "../errors.js";
import { keepShapes } from "../keep-shapes.js";
import { isWhiteSpace } from "../xml/characters.js";
import type { StartTag, XmlHandler } from "../xml/events.js";
import { DIFFGRAM, type QName, XOP, XSI } from "../xml/names.js";
import { ROOT_SCOPE } from "../xml/scope.js";
import { addItem } from "./decode/arrays.js";
import { readAttributes } from "./decode/attributes.js";
import { addChild, matchChild, startContent } from "./decode/children.js";
import { finishElement } from "./decode/finish.js";
import { Frame } from "./decode/frame.js";
import { IdentityTracker } from "./decode/identity.js";
import { attributeValue, governingPlan } from "./decode/instance.js";
import { readLeaf } from "./decode/leaf.js";
import { type DecodeOptions, Reading } from "./decode/reading.js";
import { RepeatsAsArrays } from "./decode/repeats-as-arrays.js";
import { type ElementRule, ruleOf, UNDECLARED } from "./element-rule.js";
import { ContentModel } from "./model/content-model.js";
import { Matcher } from "./model/matcher.js";
import { appendText, NodeBuilder } from "./nodes.js";
import { append } from "./properties.js";
import { Schema } from "./schema.js";
import { inNamespace } from "./wording.js";

export type { DecodeOptions } from "./decode/reading.js";

/** Validates one element and turns it into a value, as its events pass. The element's own name is not checked. */
export class Decoder implements XmlHandler {
  /** Complete, as `issues` is, after the last `close`. */
  value: unknown = undefined;
  readonly reading: Reading;
  readonly #rule: ElementRule;
  readonly #builds: boolean;
  readonly #repeats: RepeatsAsArrays | undefined;
  /** How deep the events are inside an element that is not looked into. */
  #skipped = 0;

  constructor(schema: Schema, declaration: ElementDeclaration, options: DecodeOptions = {}) {
    this.reading = new Reading(schema, options);
    this.#rule = ruleOf(schema, declaration);
    this.#builds = !options.checkOnly;
    this.#repeats = options.encoded && options.lenient ? new RepeatsAsArrays(this.reading) : undefined;
  }

  get issues(): Issue[] {
    return this.reading.issues;
  }

  open(written: StartTag): void {
    const reading = this.reading;
    const parent = reading.frame;
    const tag = this.#repeats && parent ? this.#repeats.open(parent, written) : written;
    if (!tag) return;
    reading.builder?.open(tag);
    if (parent && !parent.plan) {
      this.#skipped++;
      return;
    }
    const frame = parent ? parent.enter(tag) : new Frame(undefined, tag);
    reading.frame = frame;
    const rule = parent ? this.#ruleForChild(parent, frame) : this.#rule;
    if (rule) this.#start(frame, rule);
  }

  text(text: string): void {
    const { frame, builder } = this.reading;
    builder?.text(text);
    const plan = frame?.plan;
    if (!plan) return;
    if (frame.keepsSpace || !isBlank(text)) frame.text += text;
    if (plan.mixed && frame.items) appendText(frame.items, text);
  }

  skipsSpace(): boolean {
    const { frame, builder } = this.reading;
    return builder === undefined && frame?.keepsSpace !== true;
  }

  leaf(name: QName, text: string): boolean {
    const reading = this.reading;
    const { frame } = reading;
    if (!frame || reading.identity || this.#repeats?.itemOf(frame)) return false;
    return readLeaf(reading, frame, name, text);
  }

  close(): void {
    const reading = this.reading;
    const { frame, builder } = reading;
    if (!frame || this.#skipped > 0) {
      this.#skipped--;
      builder?.close();
      return;
    }
    if (this.#repeats?.close(frame)) return;
    const { rule, plan, parent, via } = frame;
    let value = rule && plan && finishElement(reading, frame, rule, plan);
    if (reading.identity?.idle) reading.identity = undefined;
    if (value === undefined && plan && reading.options.lenient) this.#setAside(frame);
    reading.builder?.close();
    if (frame.builder) {
      reading.builder = undefined;
      value = frame.builder.node;
    }
    if (!parent) {
      reading.checkReferences();
      const { forms } = reading.schema;
      if (forms && this.#builds && !frame.stray) value = forms.read(this.#rule, value, reading.issues);
      this.value = frame.stray ? { $unknown: [value] } : value;
    } else if (parent.plan?.item) {
      if (this.#builds || !reading.options.standalone)
        addItem(reading, parent, frame.tag, frame.stray ? { $unknown: [value] } : value);
    } else {
      if (frame.stray && frame.builder && parent.object) append(parent.object, "$unknown", value);
      if (via) addChild(parent, via, frame.stray ? undefined : value);
    }
    reading.frame = parent;
  }

  /** Undefined where the child is not looked into. */
  #ruleForChild(parent: Frame, frame: Frame): ElementRule | undefined {
    const reading = this.reading;
    const { plan, matcher } = parent;
    if (parent.nil) {
      reading.report(`<${parent.tag.local}> is nil, so it cannot hold elements. Remove xsi:nil or the content.`);
    } else if (plan?.model && matcher) {
      frame.via = matchChild(reading, parent, matcher, frame);
      const leaf = frame.via?.to;
      if (leaf) return leaf.wildcard ? this.#ruleForWildcard(frame, leaf.wildcard) : leaf.rule;
    } else if (plan?.item) {
      frame.position = parent.count(frame.tag.local);
      return plan.item;
    } else {
      this.#childOfSimple(parent, frame.tag);
      return undefined;
    }
    frame.stray = true;
    if (reading.options.lenient) this.#capture(frame);
    return undefined;
  }

  #ruleForWildcard(frame: Frame, { processContents }: Wildcard): ElementRule | undefined {
    const { schema } = this.reading;
    const { namespace, local } = frame.tag;
    this.#capture(frame);
    if (processContents === "skip") return undefined;
    // .NET puts a DataSet's rows under a strict wildcard, and their schema in the message.
    if (namespace === DIFFGRAM && !this.reading.options.standalone) return undefined;
    const declaration = schema.element(namespace, local);
    if (declaration) return ruleOf(schema, declaration);
    if (processContents === "strict" && attributeValue(frame.tag, XSI, "type") === undefined) {
      this.reading.report(
        `The contract declares no <${local}> ${inNamespace(namespace)}, which the strict wildcard here demands. Add its schema.`,
      );
    }
    return ruleOf(schema, UNDECLARED);
  }

  #childOfSimple(parent: Frame, tag: StartTag): void {
    const reading = this.reading;
    const href = tag.namespace === XOP && tag.local === "Include" ? attributeValue(tag, "", "href") : undefined;
    const isBinary = href !== undefined && parent.plan?.codec?.builtIn?.endsWith("Binary");
    parent.bytes = isBinary ? reading.options.attachment?.(href) : undefined;
    if (parent.bytes || parent.stray) return;
    reading.report(
      isBinary
        ? `The message has no attachment "${href}".`
        : `<${parent.tag.local}> holds a simple value, so <${tag.local}> is not allowed in it. To send markup as text, escape it.`,
    );
    parent.stray = true;
    if (reading.options.lenient && this.#capture(parent)) {
      parent.builder?.text(parent.text);
      parent.builder?.open(tag);
    }
  }

  #start(frame: Frame, rule: ElementRule): void {
    const reading = this.reading;
    const plan = governingPlan(reading, frame, rule);
    frame.rule = rule;
    frame.plan = plan;
    frame.keepsSpace = plan.codec !== undefined || plan.mixed || frame.nil || (plan.empty && !reading.options.lenient);
    if (rule.identityConstraints) reading.identity ??= new IdentityTracker(reading);
    reading.identity?.open(frame.tag, rule.identityConstraints);
    if (!plan.bare && this.#builds && !reading.builder) {
      frame.object = frame.typeTag === undefined ? {} : { $type: frame.typeTag };
      if (plan.mixed) frame.items = [];
    }
    if (plan.model) startContent(frame, plan.model);
    if (frame.tag.attributes.length > 0 || plan.expectedAttributes.length > 0) readAttributes(reading, frame, plan);
  }

  /** Starts a generic node for an element, unless it is part of one already. */
  #capture(frame: Frame): boolean {
    const reading = this.reading;
    if (reading.builder || !this.#builds) return false;
    reading.builder = frame.builder = new NodeBuilder();
    frame.builder.open(frame.tag);
    return true;
  }

  /** Sends an element whose value is unreadable to `$unknown`. */
  #setAside(frame: Frame): void {
    if (!this.#capture(frame)) return;
    frame.stray = true;
    frame.builder?.text(frame.text);
  }
}

function isBlank(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!isWhiteSpace(text.charCodeAt(index))) return false;
  return true;
}

keepShapes(
  new Decoder(new Schema([]), UNDECLARED),
  new Frame(undefined, { namespace: "", local: "", prefix: "", attributes: [], scope: ROOT_SCOPE, offset: 0 }),
  new Matcher(new ContentModel(undefined)),
  new NodeBuilder(),
);

import type { SoapResponse } from "../client/options.js";

export interface StreamedResponse<Body = unknown, SoapHeaders = Record<string, unknown>>
  extends SoapResponse<Body, SoapHeaders> {
  /** Why the reply was read whole before its first item was given; undefined where it was streamed. */
  readonly readWhole: string | undefined;
}

/** The items of one reply, in order and once. The request is sent when the first thing is asked for. */
export interface ReplyStream<Item, Body = unknown, SoapHeaders = Record<string, unknown>> extends AsyncIterable<Item> {
  /** The SOAP headers, which are known from the first item on. */
  headers(): Promise<SoapResponse<Body, SoapHeaders>["headers"]>;
  /** The reply without its items, with all warnings. It reads to the end, and drops the items that were not taken. */
  response(): Promise<StreamedResponse<Body, SoapHeaders>>;
  /** Closes the connection, as leaving a loop does. */
  close(): void;
}

// These follow the one path that is given, and never list all paths: a contract can have any number of them.

type Entries<T> = T extends readonly (infer Entry)[] ? Entry : T;
type Objects<T> = Exclude<Extract<Entries<T>, object>, Uint8Array | Date | readonly unknown[]>;
type KeyOf<T> = T extends unknown ? Exclude<keyof T & string, "$unknown"> : never;
type MemberOf<T, Key> = T extends unknown ? (Key extends keyof T ? Exclude<T[Key], undefined> : never) : never;
type ListItem<T> = T extends readonly (infer Item)[] ? Item : never;

type End<Value, InGroup, Wrong> = [ListItem<Value>] extends [never]
  ? InGroup extends true
    ? { item: Value }
    : Wrong
  : { item: ListItem<Value> };

/** The keys that could stand in a wrong one's place, which editors offer and errors show. */
type Offers<T, Done extends string> = {
  offers: [KeyOf<Objects<T>>] extends [never] ? "the path of a repeating element" : `${Done}${KeyOf<Objects<T>>}`;
};

/** A key may hold dots: `Head` is the part of one that has been passed. */
type Follow<T, Path extends string, Done extends string = "", InGroup = false, Head extends string = ""> =
  `${Head}${Path}` extends KeyOf<Objects<T>>
    ? End<
        MemberOf<Objects<T>, `${Head}${Path}`>,
        InGroup,
        Offers<MemberOf<Objects<T>, `${Head}${Path}`>, `${Done}${Head}${Path}.`>
      >
    : Path extends `${infer Next}.${infer Rest}`
      ? `${Head}${Next}` extends KeyOf<Objects<T>>
        ? Follow<
            MemberOf<Objects<T>, `${Head}${Next}`>,
            Rest,
            `${Done}${Head}${Next}.`,
            Next extends `$items${string}` ? true : false
          >
        : Follow<T, Rest, Done, InGroup, `${Head}${Next}.`>
      : Offers<T, Done>;

type Resolve<Output, Path extends string> = unknown extends Output
  ? { item: unknown }
  : Path extends ""
    ? End<Output, false, Offers<Output, "">>
    : Follow<Output, Path>;

/** The type of the items at a path in an operation's output. */
export type StreamItem<Output, Path extends string> = Resolve<Output, Path> extends { item: infer Item } ? Item : never;

/** `Path` where it leads to something that repeats; otherwise the ways in which it could go on. */
export type StreamPath<Output, Path extends string> =
  Resolve<Output, Path> extends { offers: infer Offered } ? Offered : Path;

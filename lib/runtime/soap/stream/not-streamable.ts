/** The reply can only be read whole. The message is a clause: "it has references". */
export class NotStreamable extends Error {
  override readonly name = "NotStreamable";
}

const CHUNK = 16_384;

/**
 * The XML of a list's items. Engines keep joined strings as a tree until one is read, and the tree of a large message
 * costs the garbage collector several times what writing it does. So each chunk is made one piece while it is young.
 */
export class Pieces {
  #done = "";
  #chunk = "";

  add(xml: string): void {
    this.#chunk += xml;
    const { length } = this.#chunk;
    if (length < CHUNK) return;
    // A longer one is made of chunks already, or of a large value, and is not worth a copy.
    if (length < 16 * CHUNK) /^/.test(this.#chunk);
    this.#done += this.#chunk;
    this.#chunk = "";
  }

  get xml(): string {
    return this.#done + this.#chunk;
  }
}

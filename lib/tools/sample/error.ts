import { SoapstoneError } from "../../runtime/errors.js";

/** The contract allows no such document, or none was found. */
export class SampleError extends SoapstoneError {
  override readonly name = "SampleError";
  override readonly kind = "sample";

  constructor(element: string, reason: string) {
    super(`There is no sample of "${element}": ${reason}`);
  }
}

import { SoapstoneError } from "../../runtime/errors.js";

/** The contract allows no such document, or none was found. */
export class SampleError extends SoapstoneError {
  override name = "SampleError";
  declare readonly kind: "sample";

  constructor(element: string, reason: string) {
    super("sample", `There is no sample of "${element}": ${reason}`);
  }
}

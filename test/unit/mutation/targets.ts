import { buildEnvelope } from "../../../lib/tools/envelope.js";
import { compileFiles, readDocument, readEnvelope, readReply, readRequest, tryContract } from "./exercise.js";
import { mutateContract } from "./mutators/contracts.js";
import { mutateMessage } from "./mutators/messages.js";
import { mutateMultipart } from "./mutators/mime.js";
import { mutateValue } from "./mutators/values.js";
import { mutateZip, ZIP_LIMITS } from "./mutators/zips.js";

const typesOf = ({ descriptor }) => descriptor.types.filter(({ name }) => name);

/** Each makes one mutant, and hands it to all that reads such input. */
export const TARGETS = {
  async contracts(trial, seeds, random) {
    const { files, contract } = random.pick(seeds.contracts);
    await tryContract(trial, mutateContract(files, random), contract);
  },

  async documents(trial, seeds, random) {
    const { contract, xml } = random.pick(seeds.documents);
    await readDocument(trial, contract, mutateMessage(xml, typesOf(contract), random));
  },

  async values(trial, seeds, random) {
    if (random.oneIn(2)) {
      const { contract, element, json } = random.pick(seeds.documents);
      const value = mutateValue(json, random);
      await trial.step("encode", () => contract.encode(contract.fromJson({ element, value })));
    } else {
      const { contract, query, request } = random.pick(seeds.calls);
      const member = random.oneIn(5) ? "soapHeaders" : "data";
      const input = { ...query, ...request, [member]: mutateValue(request[member], random) };
      trial.note("build", (await trial.step("build", () => buildEnvelope(contract, input)))?.issues);
    }
  },

  async requests(trial, seeds, random) {
    const call = random.pick(seeds.calls);
    const body = mutateMessage(call.request.xml, typesOf(call.contract), random);
    await readRequest(trial, call, body);
    await readEnvelope(trial, call, "input", body);
  },

  async replies(trial, seeds, random) {
    const call = random.pick(seeds.calls);
    const body = mutateMessage(random.pick(call.replies), typesOf(call.contract), random);
    await readReply(trial, call, body, undefined, random.pick([200, 200, 200, 500]));
    await readEnvelope(trial, call, "output", body);
  },

  async multiparts(trial, seeds, random) {
    const call = random.pick(seeds.calls);
    const [read, xml] = random.oneIn(2) ? [readRequest, call.request.xml] : [readReply, call.replies[0]];
    const { body, contentType } = mutateMultipart(xml, random);
    await read(trial, call, body, contentType);
  },

  async zips(trial, seeds, random) {
    const bytes = mutateZip(random.pick(seeds.contracts).files, random);
    await compileFiles(trial, [{ path: "contract.zip", bytes }], { limits: ZIP_LIMITS });
  },
};

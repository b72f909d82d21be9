import { useSearchParams } from "next/navigation";
import type { OperationListing, ServiceView } from "@/lib/server/api/views";
import { useProject } from "../context";
import { usePathIn } from "../use-navigate";

export interface ChosenOperation {
  readonly service: ServiceView;
  readonly operation: OperationListing;
  readonly port: string | undefined;
}

/** The operation that the address names. Where it names none, the contract's first. */
export function useChosenOperation(): ChosenOperation | undefined {
  const { services } = useProject().project;
  const [serviceId, key] = usePathIn("operations");
  const wantedPort = useSearchParams().get("port");
  const service = services.find(({ id, operations }) => (serviceId ? id === serviceId : operations.length > 0));
  const operation = service?.operations.find((candidate) => key === undefined || candidate.key === key);
  if (!service || !operation) return undefined;
  return { service, operation, port: operation.ports.find((name) => name === wantedPort) ?? operation.ports[0] };
}

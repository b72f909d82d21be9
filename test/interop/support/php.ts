import { requireStack, type Stack, startStack } from "./stack.js";

/** Serves a PHP script that answers with SoapServer. */
export function startPhp(script: string): Promise<Stack> {
  requireStack("php-cli php-soap", "php", "--ri", "soap");
  return startStack((host, port) => ["php", "-d", "soap.wsdl_cache_enabled=0", "-S", `${host}:${port}`, script]);
}

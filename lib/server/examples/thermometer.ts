import { SoapFault } from "../../runtime/soap/errors.js";

const ABSOLUTE_ZERO = -273.15;

export const thermometer = {
  Convert({ degrees, scale }: { degrees: number; scale: "Celsius" | "Fahrenheit" | "Kelvin" }): unknown {
    if (!Number.isFinite(degrees)) throw refusal(`${degrees} is not a temperature.`);
    const celsius = { Celsius: degrees, Fahrenheit: (degrees - 32) / 1.8, Kelvin: degrees + ABSOLUTE_ZERO }[scale];
    if (rounded(celsius) < ABSOLUTE_ZERO) throw refusal(`${degrees} ${scale} is below absolute zero.`);
    return {
      celsius: rounded(celsius),
      fahrenheit: rounded(celsius * 1.8 + 32),
      kelvin: rounded(celsius - ABSOLUTE_ZERO),
    };
  },
};

function refusal(reason: string): SoapFault {
  return new SoapFault({ code: "Client", reason });
}

function rounded(degrees: number): number {
  return Number(degrees.toFixed(4)) || 0;
}

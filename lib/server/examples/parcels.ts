import { randomInt } from "node:crypto";
import { SoapFault } from "../../runtime/soap/errors.js";

type Speed = "standard" | "express";

interface Shipment {
  readonly address?: { readonly country: string };
  readonly item: readonly { readonly grams: number; readonly fragile?: boolean }[];
}

const HOUR_MS = 3_600_000;

export const parcels = {
  Quote({ shipment }: { shipment: Shipment }): unknown {
    return { offer: [offerFor(shipment, "standard"), offerFor(shipment, "express")] };
  },

  Book({ shipment, speed }: { shipment: Shipment; speed: Speed }): unknown {
    // It ends in 0, so that Track knows it.
    return { trackingNumber: `PX${randomInt(1e7, 1e8)}0`, offer: offerFor(shipment, speed) };
  },

  Track({ trackingNumber }: { trackingNumber: string }): unknown {
    if (trackingNumber.endsWith("404")) {
      const reason = `No shipment has the number ${trackingNumber}.`;
      throw new SoapFault({ code: "Client", reason, faultName: "UnknownShipment", detail: { trackingNumber } });
    }
    const hoursAgo = (hours: number): string => new Date(Date.now() - hours * HOUR_MS).toISOString();
    return {
      event: [
        { $type: "Scanned", at: hoursAgo(41), depot: "Rotterdam" },
        { $type: "Scanned", at: hoursAgo(17), depot: "Malmö" },
        { $type: "Delivered", at: hoursAgo(2), signedBy: null },
      ],
    };
  },
};

function offerFor({ address, item }: Shipment, speed: Speed): unknown {
  if (address?.country === "AQ") {
    const reason = "Nothing is delivered to Antarctica.";
    throw new SoapFault({ code: "Client", reason, faultName: "NotServed", detail: { country: "AQ" } });
  }
  const items = item.reduce((sum, { grams, fragile }) => sum + Math.ceil(grams / 1000) * 120 + (fragile ? 250 : 0), 0);
  const cents = (items + (address ? 490 : 290)) * (speed === "express" ? 2 : 1);
  const price = { $value: (cents / 100).toFixed(2), currency: "EUR" };
  return { speed, price, transitTime: speed === "express" ? "P1D" : "P3D" };
}

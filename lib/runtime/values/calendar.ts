export const SECONDS_PER_DAY = 86400n;

/** Days from a fixed origin to the first of a month, in the Gregorian calendar. Months count from 0, without limit. */
export function daysBefore(year: bigint, month: bigint): bigint {
  // Years that start in March have their leap day last.
  const months = year * 12n + month - 2n;
  const years = floor(months, 12n);
  const days = (153n * (months - years * 12n) + 2n) / 5n;
  return years * 365n + floor(years, 4n) - floor(years, 100n) + floor(years, 400n) + days;
}

/** Seconds and the digits of their fraction, as a count of units of 10^-scale seconds. */
export function ticks(seconds: bigint, fraction: string, scale: number): bigint {
  return seconds * 10n ** BigInt(scale) + BigInt(fraction.padEnd(scale, "0"));
}

function floor(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

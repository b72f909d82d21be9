/** Tests of the W3C suite that get the wrong verdict, by id, each with its reason. */
export const KNOWN_VERDICTS: Record<string, string> = {};

/** Valid instances that do not survive the round trip, likewise. */
export const KNOWN_ROUND_TRIPS: Record<string, string> = {};

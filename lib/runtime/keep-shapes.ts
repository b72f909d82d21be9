const kept: object[] = [];

/**
 * A full collection that finds no instance of a class makes V8 drop its hidden class, and all code optimised for it.
 * Between two messages there is none, so each class that lives for one message leaves a blank instance here.
 */
export function keepShapes(...blanks: object[]): void {
  kept.push(...blanks);
}

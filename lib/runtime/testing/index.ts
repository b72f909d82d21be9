export type { Expectation, StandardFault } from "./expectation.js";
export { ExpectationError, type MockOptions, type MockService, mockService } from "./mock-service.js";

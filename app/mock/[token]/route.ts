import { serveMock } from "@/lib/server/mocks/serve-mock";

export const GET = serveMock;
export const POST = serveMock;

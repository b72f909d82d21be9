// The policies here replace that of lib/server/http/page-request.ts, which every other answer has.

/** Where scripts run: an opaque origin that can load nothing and reach nothing. */
const SANDBOX_POLICY = [
  "sandbox allow-scripts",
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval'",
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join("; ");

/** Next.js lets these headers win over a route's own, so the policy of lib/tools/mock/inert.ts stands here too. */
const MOCK_POLICY = "sandbox; default-src 'none'; frame-ancestors 'none'";

/** @type {import("next").NextConfig} */
export default {
  distDir: process.env.SOAPSTONE_DIST_DIR || ".next",
  agentRules: false,
  poweredByHeader: false,
  // No page uses /_next/image, which would fetch and decode this server's answers for anyone, outside the limits.
  images: { unoptimized: true },
  // `npm run typecheck` does it, so a first `npm start` need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // lib/ names its imports as Node does, with .js.
  experimental: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        // Paths and queries hold tokens, so none is sent on. With no-referrer, posts would have `Origin: null`.
        { key: "referrer-policy", value: "strict-origin" },
        { key: "x-content-type-options", value: "nosniff" },
      ],
    },
    { source: "/mock/:path*", headers: [{ key: "content-security-policy", value: MOCK_POLICY }] },
    { source: "/editor/sandbox.html", headers: [{ key: "content-security-policy", value: SANDBOX_POLICY }] },
  ],
};

-- CreateTable
CREATE TABLE "Mock" (
    "projectId" TEXT NOT NULL PRIMARY KEY,
    "token" TEXT,
    "forward" TEXT,
    "rules" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    CONSTRAINT "Mock_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MockExchange" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "projectId" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "listing" TEXT NOT NULL,
    "content" BLOB NOT NULL,
    CONSTRAINT "MockExchange_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Mock" ("projectId") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateIndex
CREATE UNIQUE INDEX "Mock_token_key" ON "Mock"("token");

-- CreateIndex
CREATE INDEX "MockExchange_projectId_createdAt_idx" ON "MockExchange"("projectId", "createdAt");

CREATE TABLE "SavedRequest" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "projectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "choice" TEXT NOT NULL,
    "request" TEXT NOT NULL,
    CONSTRAINT "SavedRequest_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Environment" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "projectId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "variables" TEXT NOT NULL,
    CONSTRAINT "Environment_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "PastCall" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "principalId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "listing" TEXT NOT NULL,
    "content" BLOB NOT NULL,
    CONSTRAINT "PastCall_principalId_fkey" FOREIGN KEY ("principalId") REFERENCES "Principal" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "PastCall_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "Secret" (
    "principalId" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "proxy" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "transient" BOOLEAN NOT NULL,
    "usedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sealed" BLOB NOT NULL,

    PRIMARY KEY ("principalId", "projectId", "origin", "proxy", "name"),
    CONSTRAINT "Secret_principalId_fkey" FOREIGN KEY ("principalId") REFERENCES "Principal" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Secret_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "SavedRequest_projectId_idx" ON "SavedRequest"("projectId");

CREATE INDEX "Environment_projectId_idx" ON "Environment"("projectId");

CREATE INDEX "PastCall_projectId_principalId_createdAt_idx" ON "PastCall"("projectId", "principalId", "createdAt");

CREATE INDEX "Secret_projectId_idx" ON "Secret"("projectId");

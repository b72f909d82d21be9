-- AlterTable
ALTER TABLE "Project" ADD COLUMN "sourceUrl" TEXT;

-- AlterTable
ALTER TABLE "Revision" ADD COLUMN "note" TEXT;

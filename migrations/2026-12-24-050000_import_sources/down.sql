DROP TABLE doorstep.slowest_hashes, doorstep.imported_orgs;
DROP INDEX doorstep.accounts_with_foreign_hashes;

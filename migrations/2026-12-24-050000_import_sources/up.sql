-- For each scheme that has been imported, a decoy that is as slow to check as its slowest hash.
CREATE TABLE doorstep.slowest_hashes (
    realm  text   NOT NULL REFERENCES doorstep.realms,
    scheme text   NOT NULL,
    work   bigint NOT NULL,
    decoy  text   NOT NULL,
    PRIMARY KEY (realm, scheme)
);
CREATE INDEX accounts_with_foreign_hashes ON doorstep.accounts (realm) WHERE password_hash LIKE '$doorstep-foreign-%';

-- A row outlives its organisation, so that no later import brings that back.
CREATE TABLE doorstep.imported_orgs (
    realm  text NOT NULL REFERENCES doorstep.realms,
    key    text COLLATE "C" NOT NULL,
    org_id bigint UNIQUE REFERENCES doorstep.orgs ON DELETE SET NULL,
    PRIMARY KEY (realm, key)
);

//! The bulk statements of an import. Most work on temporary tables, which diesel's schema lacks.

pub mod extras;
pub mod factors;
pub mod orgs;
pub mod parts;
pub mod rejects;
pub mod source_database;
pub mod staging;

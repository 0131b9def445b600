//! Who a request is from, and whether that is enough.

pub mod bearer;
pub mod clients;
pub mod conditions;
pub mod principal;

//! Whoever sets out for something arrives there, or is told why not and what to do.

mod attempts;
mod detours;
mod in_chromium;
mod product;

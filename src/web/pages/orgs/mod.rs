//! The pages of organisations. Below `/admin` the same ones serve an operator.

mod arrival;
pub mod join;
pub mod list;
pub mod members;
pub mod settings;
mod viewer;

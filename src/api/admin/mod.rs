//! Managing accounts from a host app, as the admin pages do.
//!
//! ```
//! use doorstep::admin::{AdminError, Changes};
//!
//! async fn hire(doorstep: &doorstep::Doorstep) -> Result<(), AdminError> {
//!     let manager = doorstep.manager("onboarding");
//!     let ada = manager.create("user", "ada@example.com", Changes::new().profile("name", "Ada")).await?;
//!     manager.update(&ada.id, Changes::new().add_role("editor")).await?;
//!     Ok(())
//! }
//! ```

mod changes;
mod error;
mod manager;
mod orgs;

pub use self::changes::Changes;
pub use self::error::AdminError;
pub use self::manager::Manager;
pub use crate::flows::admin::directory::{EventInfo, Paginated as Page, SessionInfo};
pub use crate::flows::admin::manage_accounts::SignInLink;

//! What reaches a node from outside the visits: its place in the tree, the values that are kept for it, and the calls,
//! reads and contributions that go through a reference.

mod calls;
mod column;
mod gather;
mod limits;
mod own;
mod places;
mod remote;
mod table;

pub(crate) use calls::Tally;
pub use calls::{Calls, Memo};
pub use column::Column as Values;
pub(crate) use column::fill;
pub use gather::{Inbox, Outbox};
pub(crate) use limits::{MAX_CHANGES, MAX_NESTING, REPEATS, SPARE_WORK, grouped, stop};
pub use limits::{limited, limited_once};
pub use own::{Duplicate, Unique, own};
pub use places::{Hang, Place, Placer, Places};
pub use remote::{At, Remote};
pub(crate) use table::{Key, Table};
